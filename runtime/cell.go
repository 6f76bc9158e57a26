package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
)

// A cellActor is one cell as an actor. It feeds its mailbox to the cell's
// machine, and is the machine's [agents.Driver].
type cellActor struct {
	index    uint16 // in its band
	woken    bool   // after a rest, so that it is to begin a generation
	halted   bool
	reported uint32 // the visit to its band in which it last ended one
	band     *band
	machine  agents.Machine
	invoker  actor.MessageInvoker // is its context
	links    []linkEnd
	number   int

	generation  int
	evaluations int     // in the generation under way
	detail      *detail // of that, or nil
}

// A linkEnd is the far end of one of a cell's links.
type linkEnd struct {
	pid *actor.PID
	destination
}

// A destination says where a neighbour on this host keeps the messages of a link.
type destination struct {
	band int32 // its index
	link int32 // as the neighbour numbers it
}

// ready tells a cell that it can go on: its mailbox has all the messages that it waits for, or its rest is over.
type ready struct{}

var errStopped = errors.New("its actor was stopped from outside the run")

// A request is a cell's operator call, waiting for a batch.
type request struct {
	agents.Request
	stage         *stage  // in place of the call, for a model
	then          *sequel // or nil
	unforeseeable bool    // no more sequels can follow
	from          *cellActor
	generation    int
}

// answered returns the delivery of a request's answer.
func (r *request) answered(a *answer) delivery {
	if r.stage != nil {
		return delivery{to: r.from, message: r.stage, slot: stageSlot}
	}
	return delivery{to: r.from, message: a}
}

// Receive implements [actor.Actor].
func (c *cellActor) Receive(ctx actor.Context) {
	if c.halted {
		return
	}
	switch m := ctx.Message().(type) {
	case ready:
		c.goOn()
	case *act:
		c.act(m)
	case *answer:
		c.answerAll(m)
	case *agents.Message:
		c.machine.Deliver(m)
	case *actor.Stopping:
		if c.band.working.Load() {
			c.fail(errStopped)
		}
	}
}

func (c *cellActor) goOn() {
	if !c.woken {
		c.machine.Advance()
		return
	}
	c.woken = false
	if !c.finished() {
		c.machine.Start()
	}
}

func (c *cellActor) act(a *act) {
	if a.err != nil {
		c.fail(a.err)
		return
	}
	c.machine.Outcome(a.outcome)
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
		s := offspring[i].Score
		if len(s) == 1 && !c.band.reportsAll && c.band.record.hides(record{s[0], c.generation, c.number}) {
			continue
		}
		d := c.addDetail()
		d.scored = append(d.scored, offspring[i])
		d.seeds = append(d.seeds, a.scoreSeed(i))
	}
}

// addDetail returns the cell's detail, to be added to.
func (c *cellActor) addDetail() *detail {
	if c.detail == nil {
		c.detail = new(detail)
	}
	return c.detail
}

// receive has the actor receive a message. If it panicked, protoactor would restart it without its state, and
// leave the neighbours waiting for ever.
func (c *cellActor) receive(message any) {
	received := false
	defer func() {
		if !received {
			c.recovered(recover())
		}
	}()
	c.invoker.InvokeUserMessage(message)
	received = true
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
		d.sent = append(d.sent, Hop{m.From, c.machine.Neighbour(link), m.Kind, m.Fate == agents.Lost})
	}
	if b.census && m.Fate != agents.Unsent {
		c.tally().send(m)
	}
	end := &c.links[link]
	if b.middleware {
		c.invoker.(actor.Context).Send(end.pid, m)
		return
	}
	b.letter.destination = end.destination
	b.letter.message = m
	b.sender.Send(end.pid, &b.letter)
}

// SendAll implements [agents.Driver].
func (c *cellActor) SendAll(m *agents.Message) {
	b := c.band
	if b.trace || b.census || b.middleware {
		for link := range c.links {
			c.Send(link, m)
		}
		return
	}
	b.letter.message = m
	for _, end := range c.links {
		b.letter.destination = end.destination
		b.sender.Send(end.pid, &b.letter)
	}
}

// Call implements [agents.Port].
func (c *cellActor) Call(r agents.Request) {
	if c.band.census {
		c.expect(r)
	}
	if s := c.band.foreseen; s != nil && s.answers(&r) {
		s.wanted = true
		return
	}
	c.band.requests = append(c.band.requests, request{Request: r, from: c, generation: c.generation})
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
	// A free cell rests after every turn, or it would never read its mailbox. Nor may one that waits for
	// nobody keep a worker to itself.
	twice := c.reported == b.visits
	c.reported = b.visits
	if b.free || twice || !b.collector.admits(c.generation) {
		b.resting = append(b.resting, c)
		return false
	}
	return !c.finished()
}

func (c *cellActor) finished() bool {
	return c.band.stopped.Load() || c.band.last > 0 && c.generation > c.band.last
}
