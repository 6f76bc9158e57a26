package runtime

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
)

// A population is the actors that this process has of a run, and the workers that they run on.
// None of it tells a cell anything but to stop or go on.
type population struct {
	system    *actor.ActorSystem
	addresses []address // by cell
	bands     []*band
	pool      *pool
	collector *collector
	gateway   *gateway
	export    func([]export) // takes the messages for other hosts
	cancel    context.CancelFunc
	stopped   atomic.Bool

	last                        int // the last generation, or zero if that is not known
	trace, census, convex, free bool

	taken []report // the round that the observer has
}

// An address is empty for a cell on another host.
type address struct {
	cell *cellActor
	band *band
}

// An export is a message for a cell on another host.
type export struct {
	to      int
	message *agents.Message
}

// A share is the cells that one process runs.
type share struct {
	cells, diameter int // of the whole topology; the diameter is an upper bound
	bands           [][]agents.Site
	// Restored holds how each of its cells, in that order, ended a generation, unless they start from nothing.
	restored []agents.Report
}

// bandSize is about the cells in a band: enough to fill a batch, and few enough to stay in the processor's cache.
const bandSize = 256

var errDeadlock = errors.New("deadlock: a protocol awaits a message that no neighbour sends")

// systems holds actor systems that have no actors, since a new one takes longer than a small run.
var systems = sync.Pool{New: func() any {
	// Cells report their own failures, so protoactor has nothing to tell.
	return actor.NewActorSystem(actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) }))
}}

// spawn makes an actor of each cell in a share. They wait for start, and the caller must call close.
// Export is nil if the share has all cells.
func spawn(ctx context.Context, cfg Config, s share, export func([]export)) (*population, error) {
	plan, err := agents.NewPlan(cfg.Algorithm, cfg.Seed, cfg.Schedule, cfg.Faults)
	if err != nil {
		return nil, err
	}
	p := &population{
		addresses: make([]address, s.cells), export: export,
		last: cfg.Limits.Generations, trace: cfg.Trace, census: cfg.Census, convex: cfg.Problem.Convex, free: cfg.Schedule == agents.Free,
	}
	if p.gateway, err = openGateway(ctx, cfg); err != nil {
		return nil, err
	}
	ctx, p.cancel = context.WithCancel(ctx)
	p.gateway.cutoff = newCutoff(ctx)
	p.system = systems.Get().(*actor.ActorSystem)

	var cell *cellActor
	props := actor.PropsFromProducer(func() actor.Actor { return cell }, actor.WithMailbox(func() actor.Mailbox { return (*mailbox)(cell) }))
	first, local := 0, 0
	for _, sites := range s.bands {
		b := &band{population: p}
		for _, site := range sites {
			cell = &cellActor{band: b, number: site.Cell, neighbours: site.Neighbours}
			if cell.machine = agents.NewMachine(site, plan, cell); s.restored != nil {
				cell.machine.Restore(s.restored[local])
				first = s.restored[local].Generation + 1
			}
			cell.generation, cell.self = first, p.system.Root.Spawn(props)
			p.addresses[site.Cell], b.resting, local = address{cell, b}, append(b.resting, cell), local+1
		}
		p.bands = append(p.bands, b)
	}
	p.collector = newCollector(s.cells, local, s.diameter, first)
	// A run that has reached its last generation goes quiet too, but then nobody reads as far as
	// this failure. A host may be waiting for another.
	quiet := func() {
		if export == nil {
			p.collector.fail(-1, errDeadlock)
		}
	}
	p.pool = newPool(cfg.Workers, cfg.BatchSize, p.gateway.local, p.serve, quiet)
	return p, nil
}

func (p *population) start() {
	for _, b := range p.bands {
		b.accept(nil, false)
	}
	p.pool.start()
}

func (p *population) serve(s *scratch, batch []request) {
	answers := p.gateway.serve(s, batch)
	for i, r := range batch {
		s.deliveries = append(s.deliveries, delivery{r.from, &answers[i]})
	}
	// Free cells that were always served first would leave the others behind.
	p.post(s.deliveries, !p.free)
	s.deliveries = emptied(s.deliveries)
}

// next implements [engine].
func (p *population) next(ctx context.Context) ([]report, error) {
	r := p.collector.take(ctx, p.taken)
	if p.taken = nil; r == nil {
		return nil, context.Cause(ctx)
	}
	p.taken = r.reports
	return r.reports, r.err
}

// close returns once every actor has stopped and every worker has exited.
func (p *population) close() {
	p.stopped.Store(true)
	p.cancel()
	p.pool.close()
	p.gateway.close()
	for _, a := range p.addresses {
		if a.cell != nil {
			p.system.Root.Stop(a.cell.self)
		}
	}
	systems.Put(p.system)
}
