package runtime

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime/internal/link"
)

// A hostGroup is the hosts of one attempt at a run, as its coordinator sees them. Host i is member i+1 of the session.
type hostGroup struct {
	session    *link.Session
	shares     []share
	inboxes    [][]*decoder // by host: its rounds that have not been taken, each after its kind
	failures   []error      // by host: what follows those
	generation int          // the next
	remembers  bool         // some cell had a memory in the latest
	// In lockstep a round is acknowledged only when the next is wanted, which is what lets the hosts begin that.
	lockstep, unacknowledged bool

	keepsCells bool // hosts send them only when they are recalled

	// Each report must have a score if the run has objectives, and a state of these fields.
	scored bool
	fields operators.Fields
}

// assign gives each host its share, and starts them once all have spawned their cells.
func (g *hostGroup) assign(ctx context.Context, cfg Config) error {
	owners := make([]int, cfg.Topology.Len())
	for host, s := range g.shares {
		s.each(func(site agents.Site) { owners[site.Cell] = host + 1 })
	}
	for host, s := range g.shares {
		e := newMessage(assignKind)
		e.assignment(newAssignment(cfg, s, s.foreign(host+1, owners)))
		g.session.Send(host+1, e.data)
		g.shares[host] = s.withSitesOnly()
	}
	g.failures = make([]error, len(g.shares))
	if _, err := g.gather(ctx, readyKind); err != nil {
		return err
	}
	g.tell(newMessage(startKind))
	return nil
}

// foreign returns the member that has each neighbour of a share's cells, if that is another.
func (s share) foreign(self int, owners []int) map[int]int {
	members := make(map[int]int)
	s.each(func(site agents.Site) {
		for _, other := range site.Neighbours {
			if owners[other] != self {
				members[other] = owners[other]
			}
		}
	})
	return members
}

func (g *hostGroup) tell(e *encoder) {
	for host := range g.shares {
		g.session.Send(host+1, e.data)
	}
}

// gather returns a message of a kind from each host. Rounds that come meanwhile wait their turn.
func (g *hostGroup) gather(ctx context.Context, kind int) ([]*decoder, error) {
	all := make([]*decoder, len(g.shares))
	for {
		for host, inbox := range g.inboxes {
			switch {
			case all[host] != nil || kind == recalledKind:
			case kind == roundKind && len(inbox) > 0:
				all[host] = inbox[0]
				inbox[0] = nil
				g.inboxes[host] = inbox[1:]
			case g.failures[host] != nil: // for which the others may wait for ever
				return nil, g.failures[host]
			}
		}
		if !slices.Contains(all, nil) {
			return all, nil
		}

		m, err := g.session.Receive(ctx)
		if peer, ok := errors.AsType[*link.PeerError](err); ok && peer.Member > 0 {
			return nil, &lostError{peer.Member - 1, peer.Err}
		}
		if err != nil || m.From == 0 {
			return nil, cmp.Or(err, errMalformed)
		}
		host := m.From - 1
		d := &decoder{data: m.Data}
		switch d.int() {
		case roundKind:
			g.inboxes[host] = append(g.inboxes[host], d)
		case failedKind:
			g.failures[host] = fmt.Errorf("host %s: %s", g.session.Address(m.From), d.string())
		case accuseKind:
			return nil, &lostError{d.below(len(g.shares)), fmt.Errorf("as host %s sees it, %s", g.session.Address(m.From), d.string())}
		case kind:
			all[host] = d
		default:
			return nil, &lostError{host, errMalformed}
		}
	}
}

// next implements [engine]. In lockstep, hosts begin only one generation at a time.
func (g *hostGroup) next(ctx context.Context, _ int) (*round, error) {
	g.acknowledge()
	rounds, err := g.gather(ctx, roundKind)
	if err != nil {
		return nil, err
	}
	r := &round{columns: g.newColumns(!g.keepsCells)}
	remembers := false
	for host, d := range rounds {
		if d.bool() {
			remembers = true
		}
		d.round(r)
		if !g.keepsCells {
			g.readCells(d, r.columns, host)
		}
		if err := d.end(); err != nil {
			return nil, &lostError{host, err}
		}
	}
	g.generation++
	g.remembers = remembers
	g.unacknowledged = true
	if !g.lockstep {
		g.acknowledge()
	}
	return r, nil
}

func (g *hostGroup) acknowledge() {
	if g.unacknowledged {
		g.tell(newMessage(ackKind, g.generation-1))
		g.unacknowledged = false
	}
}

func (g *hostGroup) newColumns(withCells bool) columns {
	cells := g.shares[0].cells
	made := columns{details: make([]*detail, cells)}
	if withCells {
		made.population = make([]operators.Individual, cells)
		made.states = make([]operators.Values, cells)
	}
	return made
}

func (g *hostGroup) readCells(d *decoder, into columns, host int) {
	d.cells(into, g.shares[host])
	g.shares[host].each(func(site agents.Site) {
		if g.scored && len(into.population[site.Cell].Score) == 0 || g.fields.CheckValues(into.states[site.Cell]) != nil {
			d.fail()
		}
	})
}

// recall returns the way to fetch what the hosts have kept of the latest generation, which works until another has been observed.
func (g *hostGroup) recall(generation int) func() (columns, error) {
	remembers := g.remembers
	return sync.OnceValues(func() (columns, error) {
		if !remembers && !g.keepsCells {
			return columns{}, nil
		}
		g.tell(newMessage(recallKind, generation))
		replies, err := g.gather(context.Background(), recalledKind) // even after Ctrl-C, since the session cannot hang
		if err != nil {
			return columns{}, err
		}
		kept := g.newColumns(g.keepsCells)
		memories := make([]*agents.Memory, g.shares[0].cells)
		for host, d := range replies {
			g.shares[host].each(func(site agents.Site) { memories[site.Cell] = d.memory() })
			if g.keepsCells {
				g.readCells(d, kept, host)
			}
			if err := d.end(); err != nil {
				return columns{}, &lostError{host, err}
			}
		}
		if remembers {
			kept.memories = memories
		}
		return kept, nil
	})
}

func (g *hostGroup) close() { g.session.Close() }
