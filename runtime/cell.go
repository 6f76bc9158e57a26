package runtime

import (
	"fmt"
	"slices"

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
	report     report           // on the generation under way
	record     operators.Point  // that nothing which it has scored since beats
	asked      []agents.Request // with a census: the call under way, after the drafts that led to it
}

// resume sets a cell going: at first, and after it has been too far ahead of the others.
type resume struct{}

// A request is a cell's operator call, waiting for a batch.
type request struct {
	agents.Request
	from *cellActor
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
	c.report.evaluations += len(offspring)
	for i := range offspring {
		child := &offspring[i]
		// What a hull keeps depends a little on all that it is offered.
		if simple := len(child.Score) == 1 && !c.band.convex; simple && c.record.Objectives != nil && c.record.Covers(child.Score[0]) {
			continue
		} else if simple && (c.record.Objectives == nil || child.Score[0].Covers(c.record)) {
			c.record = child.Score[0]
		}
		c.report.scored = append(c.report.scored, *child)
	}
}

func (c *cellActor) fail(err error) {
	c.halted = true
	c.band.collector.fail(c.generation, fmt.Errorf("generation %d, cell %d: %w", c.generation, c.number, err))
}

// Send implements [agents.Port].
func (c *cellActor) Send(link int, m *agents.Message) {
	b, to := c.band, c.neighbours[link]
	if b.trace && m.Fate != agents.Unsent {
		c.report.sent = append(c.report.sent, Hop{m.From, to, m.Kind, m.Fate == agents.Lost})
	}
	if b.census && m.Fate != agents.Unsent {
		c.tally().send(m)
	}
	b.send(to, m)
}

// Call implements [agents.Port].
func (c *cellActor) Call(r agents.Request) {
	if c.band.census {
		r.Parents = slices.Clone(r.Parents) // which those of a draft outlive
		c.asked = append(c.asked, r)
	}
	c.band.requests = append(c.band.requests, request{r, c})
}

// Report implements [agents.Port].
func (c *cellActor) Report(r agents.Report) bool {
	b := c.band
	if c.report.final, c.report.memory, c.report.unread = r.Individual, r.Memory, r.Unread; b.census && r.Down() {
		c.tally().down = true
	}
	b.reports = append(b.reports, filed{c.number, r.Generation, c.report})
	c.generation, c.report = r.Generation+1, report{}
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
