package runtime

import (
	"errors"
	"fmt"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A cellActor is one cell as an actor. It feeds its mailbox to the cell's
// machine, and is the machine's [agents.Port].
type cellActor struct {
	band       *band
	invoker    actor.MessageInvoker
	self       *actor.PID
	machine    *agents.Machine
	number     int
	neighbours []int
	halted     bool

	generation int
	doings     doings           // of the generation under way
	asked      []agents.Request // with a census: the call under way, after the drafts that led to it
}

// resume sets a cell going: at first, and after it has been too far ahead of the others.
type resume struct{}

// A request is a cell's operator call, waiting for a batch.
type request struct {
	agents.Request
	from       *cellActor
	generation int
}

// Receive implements [actor.Actor].
func (c *cellActor) Receive(ctx actor.Context) {
	if c.halted {
		return
	}
	switch m := ctx.Message().(type) {
	case *agents.Message:
		c.machine.Deliver(m)
	case resume:
		if !c.finished() {
			c.machine.Start()
		}
	case *answer:
		if m.err != nil {
			c.fail(m.err)
			return
		}
		if c.band.census {
			c.count(m)
		}
		if !m.draft {
			c.note(m.offspring)
		}
		c.machine.Answer(m.offspring)
	}
}

// note counts offspring, and reports those that could be among the run's solutions.
func (c *cellActor) note(offspring []operators.Individual) {
	c.doings.evaluations += len(offspring)
	for i := range offspring {
		// What a hull keeps depends a little on all that it is offered.
		if s := offspring[i].Score; len(s) > 1 || c.band.convex || !c.band.record.hides(record{s[0], c.generation, c.number}) {
			c.doings.scored = append(c.doings.scored, offspring[i])
		}
	}
}

// A record is a point that has been reported, and where it was scored. Only reports depend on it.
type record struct {
	operators.Point
	generation, cell int
}

// hides reports whether the observer would turn next away, or put it out within its generation, for the sake of r.
// If next is as good as r, and is not hidden, it takes its place.
func (r *record) hides(next record) bool {
	if r.Objectives == nil {
		*r = next
		return false
	}
	asGood := next.Covers(r.Point)
	earlier := r.generation < next.generation || r.generation == next.generation && (r.cell <= next.cell || !asGood)
	if earlier && r.Covers(next.Point) {
		return true
	}
	if asGood {
		*r = next
	}
	return false
}

func (c *cellActor) fail(err error) {
	c.halted = true
	if errors.Is(err, errAbandoned) {
		return // the guilty cell tells
	}
	c.band.collector.fail(c.generation, fmt.Errorf("generation %d, cell %d: %w", c.generation, c.number, err))
}

// Send implements [agents.Port].
func (c *cellActor) Send(link int, m *agents.Message) {
	b, to := c.band, c.neighbours[link]
	if b.trace && m.Fate != agents.Unsent {
		c.doings.sent = append(c.doings.sent, Hop{m.From, to, m.Kind, m.Fate == agents.Lost})
	}
	if b.census && m.Fate != agents.Unsent {
		c.tally().send(m)
	}
	b.send(to, m)
}

// Call implements [agents.Port].
func (c *cellActor) Call(r agents.Request) {
	if c.band.census {
		c.asked = append(c.asked, r)
	}
	c.band.requests = append(c.band.requests, request{r, c, c.generation})
}

// Report implements [agents.Port].
func (c *cellActor) Report(r agents.Report) bool {
	b := c.band
	if b.census && r.Down() {
		c.tally().down = true
	}
	b.reports = append(b.reports, filed{c.number, r.Generation, report{r.Individual, r.Memory, r.Unread, c.doings}})
	c.generation, c.doings = r.Generation+1, doings{}
	// A free cell rests after every turn, or it would never read its mailbox.
	if b.free || !b.collector.admits(c.generation) {
		b.resting = append(b.resting, c)
		return false
	}
	return !c.finished()
}

func (c *cellActor) finished() bool {
	return c.band.stopped.Load() || c.band.last > 0 && c.generation > c.band.last
}
