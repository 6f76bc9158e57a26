package runtime

import (
	"fmt"
	"runtime/debug"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A cellActor is one cell as an actor. It feeds its mailbox to the cell's
// machine, and is the machine's [agents.Port].
type cellActor struct {
	*services
	site    agents.Site
	machine *agents.Machine

	self  *actor.PID
	links []*actor.PID
	wake  func() // sends the cell a resume

	generation int
	report     report // on the generation under way
	halted     bool
	asked      []agents.Request // with a census: the call under way, after the drafts that led to it
}

// services is what every cell of a run is given. None of it leads to another
// cell, or tells a cell anything but to stop or go on.
type services struct {
	root      *actor.RootContext
	pool      *pool
	collector *collector
	stop      <-chan struct{}
	last      int // the last generation, or zero if that is not known
	trace     bool
	census    bool
	free      bool // the schedule
}

// start introduces a cell to its neighbours and sets it going.
type start struct{ links []*actor.PID }

// resume lets a cell go on that was too far ahead of the others.
type resume struct{}

// A request is a cell's operator call, waiting for a batch.
type request struct {
	agents.Request
	replyTo *actor.PID
}

// Receive implements [actor.Actor].
func (c *cellActor) Receive(ctx actor.Context) {
	if c.halted {
		return
	}
	// Protoactor would restart the actor without its state, and leave the
	// neighbours waiting for ever.
	defer func() {
		if v := recover(); v != nil {
			c.fail(fmt.Errorf("a protocol panicked: %v\n%s", v, debug.Stack()))
		}
	}()
	switch m := ctx.Message().(type) {
	case start:
		c.self, c.links = ctx.Self(), m.links
		c.wake = func() { c.root.Send(c.self, resume{}) }
		c.machine.Start()
	case resume:
		if !c.finished() {
			c.machine.Start()
		}
	case *agents.Message:
		c.machine.Deliver(m)
	case *answer:
		if m.err != nil {
			c.fail(m.err)
			return
		}
		if c.census {
			c.count(m)
		}
		if !m.draft {
			c.report.scored = append(c.report.scored, m.offspring...)
		}
		c.machine.Answer(m.offspring)
	}
}

func (c *cellActor) fail(err error) {
	c.halted = true
	c.collector.fail(c.generation, fmt.Errorf("generation %d, cell %d: %w", c.generation, c.site.Cell, err))
}

// Send implements [agents.Port].
func (c *cellActor) Send(link int, m *agents.Message) {
	if c.trace && m.Fate != agents.Unsent {
		c.report.sent = append(c.report.sent, Hop{m.From, c.site.Neighbours[link], m.Kind, m.Fate == agents.Lost})
	}
	if c.census && m.Fate != agents.Unsent {
		c.tally().send(m)
	}
	if !c.stopping() {
		c.root.Send(c.links[link], m)
	}
}

// Call implements [agents.Port].
func (c *cellActor) Call(r agents.Request) {
	if c.census {
		c.asked = append(c.asked, r)
	}
	if !c.stopping() {
		c.pool.submit(request{r, c.self})
	}
}

// Report implements [agents.Port].
func (c *cellActor) Report(generation int, final operators.Individual, down bool) bool {
	if c.report.final = final; c.census && down {
		c.tally().down = true
	}
	now := c.collector.add(c.site.Cell, generation, c.report, c.wake)
	c.generation, c.report = generation+1, report{}
	if now && c.free {
		// Nothing else would make the cell read its mailbox, or let others have the worker.
		c.pool.Schedule(c.wake)
		return false
	}
	return now && !c.finished()
}

func (c *cellActor) finished() bool { return c.stopping() || c.last > 0 && c.generation > c.last }

func (c *cellActor) stopping() bool {
	select {
	case <-c.stop:
		return true
	default:
		return false
	}
}
