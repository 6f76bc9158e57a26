package runtime

import (
	"log/slog"
	"strconv"
	"sync"

	"github.com/asynkron/protoactor-go/actor"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/agents"
)

// Actors says how the cells of a run take part in protoactor. The zero value puts them in a system of the runtime's own.
//
// Each cell is an actor whose id ends in a slash and the cell's number, and it sends an [*agents.Message] to its
// neighbour's PID. Middleware sees every such message, those that [agents.Faults] have taken included, and
// on the receiving side also the runtime's own. It is called from several goroutines at once, and must pass
// on each message unchanged before it returns. It then changes no result, but each message takes a lock and
// a Receive of its own.
type Actors struct {
	// System, if not nil, is the one in which the cells are spawned. The run stops them, and leaves it running.
	System   *actor.ActorSystem
	Sender   []actor.SenderMiddleware
	Receiver []actor.ReceiverMiddleware
}

func (a Actors) hasMiddleware() bool { return len(a.Sender)+len(a.Receiver) > 0 }

// ownSystem is the actor system of the runs that bring none. Those that are under way share one, since a
// system takes more time and memory than a small run.
var ownSystem sharedSystem

type sharedSystem struct {
	mu     sync.Mutex
	system *actor.ActorSystem // nil while no run has it
	runs   int
	idle   sync.Pool // keeps it for the next run, unless its memory is needed
}

func (s *sharedSystem) take() *actor.ActorSystem {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.system == nil {
		s.system, _ = s.idle.Get().(*actor.ActorSystem)
	}
	if s.system == nil {
		// Cells report their own failures, so protoactor has nothing to tell.
		s.system = actor.NewActorSystem(actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) }))
	}
	s.runs++
	return s.system
}

func (s *sharedSystem) release() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.runs--
	if s.runs == 0 {
		s.idle.Put(s.system)
		s.system = nil
	}
}

// spawnActors makes an actor of each cell in a share, and links it to the PIDs of its neighbours.
func (p *population) spawnActors(s share, plan *agents.Plan, workers int) error {
	p.system = p.actors.System
	if p.system == nil {
		p.system = ownSystem.take()
	}
	p.sender = actor.NewRootContext(p.system, nil)
	prefix := "cells" + p.system.ProcessRegistry.NextId() + "/"

	p.bands = make([]*band, len(s.tiles))
	var spawning errgroup.Group
	spawning.SetLimit(workers)
	for i, t := range s.tiles {
		s.tiles[i] = tile{}
		spawning.Go(func() error {
			p.bands[i] = newBand(p, i, len(t.sites))
			return p.bands[i].spawn(t, s.first, plan, prefix)
		})
	}
	if err := spawning.Wait(); err != nil {
		return err
	}
	for _, b := range p.bands {
		p.link(b, prefix)
	}
	return nil
}

// spawn makes the actors of a band, whose cells rest before a generation.
func (b *band) spawn(t tile, generation int, plan *agents.Plan, prefix string) error {
	var cell *cellActor // that is being spawned
	props := actor.PropsFromProducer(func() actor.Actor { return cell },
		actor.WithMailbox(func() actor.Mailbox { return (*mailbox)(cell) }),
		actor.WithSenderMiddleware(b.actors.Sender...),
		actor.WithReceiverMiddleware(b.actors.Receiver...))
	group := agents.NewGroup(plan, t.sites, !b.middleware && b.export == nil)
	for i, site := range t.sites {
		cell = &b.cells[i]
		*cell = cellActor{band: b, index: uint16(i), number: site.Cell, generation: generation}
		cell.machine.Init(site, group, cell)
		if t.restored != nil {
			cell.machine.Restore(t.restored[i])
		}
		b.resting[i] = cell

		pid, err := b.system.Root.SpawnNamed(props, prefix+strconv.Itoa(site.Cell))
		if err != nil {
			return err
		}
		b.system.ProcessRegistry.LocalPIDs.GetBucket(pid.Id).Set(pid.Id, (*mailbox)(cell)) // as its process
		b.addresses[site.Cell] = address{pid, cell}
	}
	return nil
}

// link gives the cells of a band their links, and each of their neighbours on another host a proxy.
func (p *population) link(b *band, prefix string) {
	links := 0
	for i := range b.cells {
		links += b.cells[i].machine.Degree()
	}
	ends := make([]linkEnd, 0, links)
	for i := range b.cells {
		c, first := &b.cells[i], len(ends)
		for link := range c.machine.Degree() {
			neighbour := c.machine.Neighbour(link)
			a := &p.addresses[neighbour]
			if a.pid == nil {
				a.pid, _ = p.system.ProcessRegistry.Add(&proxy{p, neighbour}, prefix+strconv.Itoa(neighbour)) // the prefix is new
			}
			end := linkEnd{pid: a.pid}
			if a.cell != nil {
				end.destination = destination{a.cell.band.index, int32(a.cell.machine.Link(c.number))}
			}
			ends = append(ends, end)
		}
		c.links = ends[first:]
	}
}

// stopActors is for when no worker runs.
func (p *population) stopActors() {
	for _, a := range p.addresses {
		switch {
		case a.pid == nil:
		case a.cell == nil:
			p.system.ProcessRegistry.Remove(a.pid)
		default:
			p.system.Root.Stop(a.pid)
		}
	}
	if p.actors.System == nil {
		ownSystem.release()
	}
}
