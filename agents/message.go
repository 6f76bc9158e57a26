package agents

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Message travels over one link. Neither it nor anything in it may be modified once it is sent.
type Message struct {
	From   int    // the sender's cell number
	Kind   string // names the message in traces
	Agents []Agent
	// State is what the sender shows of its declared state, in an exchange, and otherwise
	// the numbers that were given to [Cell.Tell].
	State operators.Values
	Fate  Fate // a protocol receives only those that arrive
}

// Send sends agents over one link. The neighbour must [Cell.Await] them. Both
// are for a [Collective] protocol, unless the schedule is [Sync].
func (c *Cell) Send(link int, kind string, agents ...Agent) {
	c.post(link, &Message{From: c.number, Kind: kind, Agents: agents})
}

// Tell is [Cell.Send] for numbers.
func (c *Cell) Tell(link int, kind string, numbers ...float64) {
	c.post(link, &Message{From: c.number, Kind: kind, State: numbers})
}

// post sends a protocol's message over one link.
func (c *Cell) post(link int, m *Message) {
	c.mustBeInStep()
	c.guard.watch(m, sent)
	c.send(link, c.faults.post(c.stream, link, m))
}

func (c *Cell) send(link int, m *Message) {
	if c.faults != nil {
		m = c.faults.lose(m)
	}
	c.sendSurely(link, m)
}

// sendSurely sends a message that cannot be lost.
func (c *Cell) sendSurely(link int, m *Message) {
	c.unread++
	c.driver.Send(link, m)
}

// Await holds the next step back until the next message has come over link.
func (c *Cell) Await(link int) {
	c.mustBeInStep()
	c.inbox.await(link)
}

func (c *Cell) mustBeInStep() {
	if c.inTurn() {
		c.Fail(errors.New("in a turn a protocol can only Exchange; to Send or Await, make it a Collective"))
	}
}

// Exchange shows the cell's agent and its state to every neighbour, and awaits theirs.
func (c *Cell) Exchange(kind string) {
	if c.inTurn() {
		c.turns.current.looks = true
		return
	}
	e := &c.group.exchanges.take(1)[0]
	e.own[0] = c.Agent()
	e.Message = c.showing(kind, e.own[:])
	c.exchange(&e.Message)
}

// An exchange is the message of one, with the memory of its agent.
type exchange struct {
	Message
	own [1]Agent
}

// Share is [Cell.Exchange] with some agents before the cell's own. Under a schedule of turns,
// neighbours see them after its own, in every exchange until the cell shares others.
func (c *Cell) Share(kind string, agents ...Agent) {
	all := append(slices.Clip(agents), c.Agent())
	if c.inTurn() {
		c.turns.current.looks = true
		c.turns.shared = all
		return
	}
	c.exchange(new(c.showing(kind, all)))
}

// showing returns the message by which the cell shows some agents and its state.
func (c *Cell) showing(kind string, agents []Agent) Message {
	return Message{From: c.number, Kind: kind, Agents: agents, State: c.shown()}
}

// shown returns the cell's state as its neighbours see it.
func (c *Cell) shown() operators.Values {
	if !c.plan.hides {
		return c.state
	}
	return c.plan.fields.Shown(c.state)
}

func (c *Cell) exchange(m *Message) {
	c.guard.watch(m, sent)
	if c.faults == nil {
		c.exchangeSurely(m)
		return
	}
	m = c.faults.post(c.stream, everyLink, m)
	for link := range c.Degree() {
		c.send(link, m)
	}
	c.inbox.awaitAll()
}

// exchangeSurely is exchange without loss or delay, and even for a cell that is down.
func (c *Cell) exchangeSurely(m *Message) {
	c.unread += int32(c.Degree())
	c.driver.SendAll(m)
	c.inbox.awaitAll()
}

// Received returns the messages that the previous step awaited, in the order
// in which it asked for them, but for any that [Faults] have taken. The slice is
// valid until this step returns.
func (c *Cell) Received() []*Message { return c.group.received }

// Neighbourhood returns the cell's agent and those of the [Cell.Exchange] in the
// previous step, in the order of their cell numbers. On a complete topology that
// is the whole population, and the same for every cell.
func (c *Cell) Neighbourhood() []Agent {
	near := c.group.agents.take(len(c.Received()) + 1)
	own := 0
	for i, m := range c.Received() {
		if m.From < c.number {
			near[i] = m.Agents[0]
			own++
		} else {
			near[i+1] = m.Agents[0]
		}
	}
	near[own] = c.Agent()
	return near
}

// link returns the link to a neighbour.
func (c *Cell) link(neighbour int) int {
	link, ok := c.inbox.linkTo(neighbour)
	if !ok {
		panic(fmt.Sprintf("agents: cell %d is not a neighbour of cell %d", neighbour, c.number))
	}
	return link
}
