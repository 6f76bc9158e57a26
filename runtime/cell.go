package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A cellActor is one cell as an actor. It feeds its mailbox to the cell's
// machine, and is the machine's [agents.Port].
type cellActor struct {
	band       *band
	machine    agents.Machine
	invoker    actor.MessageInvoker
	context    actor.Context // through which it sends
	links      []linkEnd
	number     int
	neighbours []int
	halted     bool

	generation  int
	evaluations int     // in the generation under way
	detail      *detail // of that, or nil
	births      *births // nil until a census needs it
}

// A linkEnd is the far end of one of a cell's links.
type linkEnd struct {
	pid  *actor.PID
	link int // as the neighbour numbers it, if that is on this host
}

// resume sets a cell going: at first, and after it has been too far ahead of the others.
type resume struct{}

// ready tells a cell that its mailbox has all the messages that it waits for.
type ready struct{}

var errStopped = errors.New("its actor was stopped from outside the run")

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
	case ready:
		c.machine.Advance()
	case *answer:
		c.answer(m)
	case *agents.Message:
		c.machine.Deliver(m)
	case resume:
		c.context = ctx
		if !c.finished() {
			c.machine.Start()
		}
	case *actor.Stopping:
		if c.band.working.Load() {
			c.fail(errStopped)
		}
	}
}

func (c *cellActor) answer(a *answer) {
	switch {
	case a.misused:
		c.fail(c.machine.Blame(a.err))
		return
	case a.err != nil:
		c.fail(a.err)
		return
	case a.reply != nil:
		c.machine.Reply(a.reply)
		return
	}
	if c.band.census {
		c.count(a)
	}
	if !a.draft {
		c.note(a)
	}
	c.machine.Answer(a.offspring)
}

// note counts offspring, and reports those that could be among the run's solutions.
func (c *cellActor) note(a *answer) {
	offspring := a.offspring
	if a.failures > 0 {
		d := c.addDetail()
		d.failures += a.failures
		d.cause = cmp.Or(d.cause, a.cause)
	}
	c.evaluations += len(offspring)
	for i := range offspring {
		if s := offspring[i].Score; len(s) > 1 || c.band.reportsAll || !c.band.record.hides(record{s[0], c.generation, c.number}) {
			d := c.addDetail()
			d.scored = append(d.scored, offspring[i])
			d.seeds = append(d.seeds, operators.Call{Seed: a.seed}.ScoreSeed(i))
		}
	}
}

// addDetail returns the cell's detail, to be added to.
func (c *cellActor) addDetail() *detail {
	if c.detail == nil {
		c.detail = new(detail)
	}
	return c.detail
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

// recovered is for use while a panic is being recovered.
func (c *cellActor) recovered(v any) {
	if err, ok := v.(*agents.ProtocolError); ok {
		c.fail(err)
		return
	}
	c.fail(c.machine.Blame(fmt.Errorf("it panicked: %v\n%s", v, debug.Stack())))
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
	b := c.band
	if b.trace && m.Fate != agents.Unsent {
		d := c.addDetail()
		d.sent = append(d.sent, Hop{m.From, c.neighbours[link], m.Kind, m.Fate == agents.Lost})
	}
	if b.census && m.Fate != agents.Unsent {
		c.tally().send(m)
	}
	end := &c.links[link]
	if b.middleware {
		c.context.Send(end.pid, m)
		return
	}
	b.letter.link = end.link
	b.letter.message = m
	c.context.Send(end.pid, &b.letter)
}

// Call implements [agents.Port].
func (c *cellActor) Call(r agents.Request) {
	if c.band.census {
		c.expect(r)
	}
	c.band.requests = append(c.band.requests, request{r, c, c.generation})
}

// Report implements [agents.Port].
func (c *cellActor) Report(r agents.Report) bool {
	b := c.band
	if b.census && r.Down() {
		c.tally().down = true
	}
	b.report(c, &r)
	c.generation = r.Generation + 1
	c.evaluations = 0
	c.detail = nil
	if c.births != nil {
		c.births.drafts = emptied(c.births.drafts)
	}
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
