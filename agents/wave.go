package agents

import "github.com/vicinity-evo/vicinity/operators"

// A Wave brings every cell one fact about the whole population, using only
// neighbour links. Each cell merges its children's contributions into its own
// and passes the result up a spanning tree; the root's result comes back down.
// That takes two messages for each cell but the root. A cell that hears nothing from its
// parent acts as the root of its own part.
type Wave struct {
	// Up and Down are the kinds of the messages in each direction.
	Up, Down string
	// Merge combines two contributions, and must not modify either.
	Merge func(c *Cell, a, b []Agent) []Agent
	// Then is what each cell goes on with once the merged contributions of all have come back.
	Then func(c *Cell, all []Agent) Step
}

// Spread adds the cell's contribution to the wave. Every cell must call it at the same point of a
// [Collective] protocol.
func (w *Wave) Spread(c *Cell, own []Agent) Step {
	return spread(c, w, Message{Kind: w.Up, Agents: own}, w.Down)
}

func (w *Wave) merge(c *Cell, into, other *Message) {
	into.Agents = w.Merge(c, into.Agents, other.Agents)
}

func (w *Wave) then(c *Cell, all *Message) Step { return w.Then(c, all.Agents) }

// A Reduction is a [Wave] that carries numbers in place of agents.
type Reduction struct {
	Up, Down string
	Merge    func(a, b operators.Values) operators.Values
	Then     func(c *Cell, all operators.Values) Step
}

// Spread is as [Wave.Spread].
func (r *Reduction) Spread(c *Cell, own operators.Values) Step {
	return spread(c, r, Message{Kind: r.Up, State: own}, r.Down)
}

func (r *Reduction) merge(_ *Cell, into, other *Message) {
	into.State = r.Merge(into.State, other.State)
}

func (r *Reduction) then(c *Cell, all *Message) Step { return r.Then(c, all.State) }

// A cargo knows the part of a message that a wave carries.
type cargo interface {
	merge(c *Cell, into, other *Message)
	then(c *Cell, all *Message) Step
}

// A passage is the way of a wave through one cell, with the two messages that the cell passes on.
type passage struct {
	cargo
	up, down Message
}

func spread(c *Cell, cargo cargo, own Message, downKind string) Step {
	p := &c.group.passages.take(1)[0]
	*p = passage{cargo: cargo, up: own, down: Message{From: c.number, Kind: downKind}}
	p.up.From = c.number
	for _, link := range c.childLinks() {
		c.Await(int(link))
	}
	return p.ascend
}

func (p *passage) ascend(c *Cell) Step {
	for _, m := range c.Received() {
		p.merge(c, &p.up, m)
	}
	if link := int(c.parent); link >= 0 {
		c.post(link, &p.up)
		c.Await(link)
	}
	return p.descend
}

func (p *passage) descend(c *Cell) Step {
	all := &p.up
	if len(c.Received()) > 0 {
		all = c.Received()[0]
	}
	p.down.Agents, p.down.State = all.Agents, all.State
	for _, link := range c.childLinks() {
		c.post(int(link), &p.down)
	}
	return p.then(c, all)
}
