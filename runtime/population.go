package runtime

import (
	"context"
	"errors"
	"log/slog"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
)

// A population is the actors of a run, and the workers that they run on.
type population struct {
	services
	system *actor.ActorSystem
	cells  []*actor.PID
	cancel context.CancelFunc
}

var errDeadlock = errors.New("deadlock: a protocol awaits a message that no neighbour sends")

// spawn starts one actor for each site. The caller must call shutDown.
func spawn(ctx context.Context, cfg Config, plan *agents.Plan, sites []agents.Site, g *gateway) *population {
	ctx, cancel := context.WithCancel(ctx)
	// Cells report their own failures, so protoactor has nothing to tell.
	system := actor.NewActorSystem(actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger {
		return slog.New(slog.DiscardHandler)
	}))
	p := &population{system: system, cancel: cancel, services: services{
		root:      system.Root,
		collector: newCollector(len(sites), diameterBound(sites), ctx.Done()),
		stop:      ctx.Done(),
		last:      cfg.Limits.Generations,
		trace:     cfg.Trace,
		census:    cfg.Census,
		free:      cfg.Schedule == agents.Free,
	}}
	// A run that has reached its last generation goes quiet too, but then
	// nobody reads as far as this failure.
	quiet := func() { p.collector.fail(-1, errDeadlock) }
	p.pool = newPool(cfg.Workers, cfg.BatchSize, func(batch []request) { p.serve(ctx, g, batch) }, quiet)

	// A message to an actor that protoactor is still spawning panics the
	// sender, so all cells exist before any learns of its neighbours.
	for _, site := range sites {
		cell := &cellActor{services: &p.services, site: site}
		cell.machine = agents.NewMachine(site, plan, cell)
		props := actor.PropsFromProducer(func() actor.Actor { return cell }, actor.WithDispatcher(p.pool))
		p.cells = append(p.cells, p.root.Spawn(props))
	}
	for _, site := range sites {
		links := make([]*actor.PID, len(site.Neighbours))
		for i, other := range site.Neighbours {
			links[i] = p.cells[other]
		}
		p.root.Send(p.cells[site.Cell], start{links})
	}
	p.pool.start()
	return p
}

func (p *population) serve(ctx context.Context, g *gateway, batch []request) {
	requests := make([]agents.Request, len(batch))
	for i, r := range batch {
		requests[i] = r.Request
	}
	answers := g.serve(ctx, requests)
	for i, r := range batch {
		p.root.Send(r.replyTo, &answers[i])
	}
}

// shutDown returns once every actor has stopped and every worker has exited.
func (p *population) shutDown() {
	// Messages in flight are delivered first: one that finds its actor gone
	// leaves a goroutine of protoactor's behind for a second.
	p.cancel()
	p.pool.close()
	for _, cell := range p.cells {
		p.root.Stop(cell)
	}
	p.pool.work()
	p.system.Shutdown()
}
