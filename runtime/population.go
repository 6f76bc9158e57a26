package runtime

import (
	"context"
	"sync/atomic"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
)

// A population is the actors that this process has of a run, and the workers that they run on.
// None of it tells a cell anything but to stop or go on.
type population struct {
	actors    Actors
	system    *actor.ActorSystem
	sender    *actor.RootContext // through which cells send, unless there is middleware
	addresses []address          // by cell
	bands     []*band
	pool      *pool
	pace      *pace
	collector *collector
	gateway   *gateway
	export    func([]export) // takes the messages for other hosts
	cancel    context.CancelFunc
	working   atomic.Bool // the workers run
	stopped   atomic.Bool

	last                            int // the last generation, or zero if that is not known
	trace, census, free, middleware bool
	// What a hull keeps depends a little on all that it is offered, and a tie with the best may show a fault.
	reportsAll bool
}

// An address is how a cell is reached. One on another host has no actor here, and no PID unless it is a neighbour.
type address struct {
	pid  *actor.PID
	cell *cellActor
}

// An export is a message for a cell on another host.
type export struct {
	to      int
	message *agents.Message
}

// A share is the cells that one process runs.
type share struct {
	cells, diameter int // of the whole topology; the diameter is an upper bound
	first           int // the generation with which its cells start
	tiles           []tile
}

// A tile is the cells of one band.
type tile struct {
	sites []agents.Site
	// Restored holds how each of them ended the generation before the first, unless they start from nothing.
	restored []agents.Report
}

// bandSize returns about how many cells a band should have. The larger it is, the fewer messages leave it, but each
// worker needs a few to choose from.
func bandSize(cells, workers int) int {
	const bandsEach, least = 4, 128
	return min(max((cells+bandsEach*workers-1)/(bandsEach*workers), least), mostInBand)
}

const mostInBand = 4096

// spawn makes an actor of each cell in a share. They wait for start, and the caller must call close.
// Export is nil if the share has all cells. The tiles are cleared as it goes, since they take a third as much memory as the actors.
func spawn(ctx context.Context, cfg Config, s share, export func([]export)) (*population, error) {
	plan, err := cfg.plan()
	if err != nil {
		return nil, err
	}
	p := &population{
		actors: cfg.Actors, addresses: make([]address, s.cells), export: export,
		last: cfg.Limits.Generations, trace: cfg.Trace, census: cfg.Census, reportsAll: cfg.Problem.Convex || cfg.Scoring.Sparing,
		free: cfg.Schedule == agents.Free, middleware: cfg.Actors.hasMiddleware(),
	}
	if p.gateway, err = openGateway(ctx, cfg); err != nil {
		return nil, err
	}
	if err := p.spawnActors(s, plan, cfg.Workers); err != nil {
		p.gateway.close()
		p.stopActors()
		return nil, err
	}
	ctx, p.cancel = context.WithCancel(ctx)
	p.gateway.cutoff = newCutoff(ctx)

	local := 0
	for _, b := range p.bands {
		local += len(b.cells)
	}
	p.collector = newCollector(s.cells, local, s.diameter, s.first, cfg.lockstep)
	// A run that has reached its last generation goes quiet too, but then nobody reads as far as
	// this failure. A host may be waiting for another.
	quiet := func() {
		if export == nil {
			p.collector.failIfStuck()
		}
	}
	p.pace = newPace(cfg, p.gateway)
	if cfg.overlaps && !p.gateway.local {
		cfg.Workers *= 2
	}
	p.pool = newPool(cfg.Workers, p.pace, p.serve, quiet)
	return p, nil
}

func (p *population) start() {
	p.working.Store(true)
	for _, b := range p.bands {
		b.accept(nil)
	}
	p.pool.start(len(p.bands))
}

func (p *population) serve(s *scratch, batch []request) {
	answers := make([]answer, len(batch))
	p.pace.timed(batch, func() { p.gateway.serve(s, batch, answers) })
	for i := range batch {
		s.deliveries = append(s.deliveries, batch[i].answered(&answers[i]))
	}
	p.post(s.deliveries)
	s.deliveries = emptied(s.deliveries)
}

// next implements [engine].
func (p *population) next(ctx context.Context, needed int) (*round, error) {
	p.collector.need(needed)
	return p.collector.take(ctx)
}

// close returns once every actor has stopped and every worker has exited.
func (p *population) close() {
	p.stopped.Store(true)
	p.cancel()
	p.pool.close()
	p.working.Store(false)
	p.gateway.close()
	p.stopActors()
}
