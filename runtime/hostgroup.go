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
func (c *hostGroup) assign(ctx context.Context, cfg Config) error {
	owners := make([]int, cfg.Topology.Len())
	for host, s := range c.shares {
		s.each(func(site agents.Site) { owners[site.Cell] = host + 1 })
	}
	for host, s := range c.shares {
		e := newMessage(assignKind)
		e.assignment(newAssignment(cfg, s, s.foreign(host+1, owners)))
		c.session.Send(host+1, e.data)
		c.shares[host] = s.withSitesOnly()
	}
	c.failures = make([]error, len(c.shares))
	if _, err := c.gather(ctx, readyKind); err != nil {
		return err
	}
	c.tell(newMessage(startKind))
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

func (c *hostGroup) tell(e *encoder) {
	for host := range c.shares {
		c.session.Send(host+1, e.data)
	}
}

// gather returns a message of a kind from each host. Rounds that come meanwhile wait their turn.
func (c *hostGroup) gather(ctx context.Context, kind int) ([]*decoder, error) {
	all := make([]*decoder, len(c.shares))
	for {
		for host, inbox := range c.inboxes {
			switch {
			case all[host] != nil || kind == recalledKind:
			case kind == roundKind && len(inbox) > 0:
				all[host] = inbox[0]
				inbox[0] = nil
				c.inboxes[host] = inbox[1:]
			case c.failures[host] != nil: // for which the others may wait for ever
				return nil, c.failures[host]
			}
		}
		if !slices.Contains(all, nil) {
			return all, nil
		}

		m, err := c.session.Receive(ctx)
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
			c.inboxes[host] = append(c.inboxes[host], d)
		case failedKind:
			c.failures[host] = fmt.Errorf("host %s: %s", c.session.Address(m.From), d.string())
		case accuseKind:
			return nil, &lostError{d.below(len(c.shares)), fmt.Errorf("as host %s sees it, %s", c.session.Address(m.From), d.string())}
		case kind:
			all[host] = d
		default:
			return nil, &lostError{host, errMalformed}
		}
	}
}

// next implements [engine]. In lockstep, hosts begin only one generation at a time.
func (c *hostGroup) next(ctx context.Context, _ int) (*round, error) {
	c.acknowledge()
	rounds, err := c.gather(ctx, roundKind)
	if err != nil {
		return nil, err
	}
	r := &round{columns: c.newColumns(!c.keepsCells)}
	remembers := false
	for host, d := range rounds {
		if d.bool() {
			remembers = true
		}
		d.round(r)
		if !c.keepsCells {
			c.readCells(d, r.columns, host)
		}
		if err := d.end(); err != nil {
			return nil, &lostError{host, err}
		}
	}
	c.generation++
	c.remembers = remembers
	c.unacknowledged = true
	if !c.lockstep {
		c.acknowledge()
	}
	return r, nil
}

func (c *hostGroup) acknowledge() {
	if c.unacknowledged {
		c.tell(newMessage(ackKind, c.generation-1))
		c.unacknowledged = false
	}
}

func (c *hostGroup) newColumns(withCells bool) columns {
	cells := c.shares[0].cells
	made := columns{details: make([]*detail, cells)}
	if withCells {
		made.population = make([]operators.Individual, cells)
		made.states = make([]operators.Values, cells)
	}
	return made
}

func (c *hostGroup) readCells(d *decoder, into columns, host int) {
	d.cells(into, c.shares[host])
	c.shares[host].each(func(site agents.Site) {
		if c.scored && len(into.population[site.Cell].Score) == 0 || c.fields.CheckValues(into.states[site.Cell]) != nil {
			d.fail()
		}
	})
}

// recall returns the way to fetch what the hosts have kept of the latest generation, which works until another has been observed.
func (c *hostGroup) recall(generation int) func() (columns, error) {
	remembers := c.remembers
	return sync.OnceValues(func() (columns, error) {
		if !remembers && !c.keepsCells {
			return columns{}, nil
		}
		c.tell(newMessage(recallKind, generation))
		replies, err := c.gather(context.Background(), recalledKind) // even after Ctrl-C, since the session cannot hang
		if err != nil {
			return columns{}, err
		}
		kept := c.newColumns(c.keepsCells)
		memories := make([]*agents.Memory, c.shares[0].cells)
		for host, d := range replies {
			c.shares[host].each(func(site agents.Site) { memories[site.Cell] = d.memory() })
			if c.keepsCells {
				c.readCells(d, kept, host)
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

func (c *hostGroup) close() { c.session.Close() }
