package agents

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Site is a cell's place in the topology.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Site struct {
	Cell       int
	Neighbours []int // cell numbers, ascending

	// Parent and Children are the links that belong to the spanning tree
	// along which a [Wave] travels. The root's Parent is negative.
	Parent   int
	Children []int

	// FarEnds has that of each link, if a protocol's [Declaration] asks for them.
	FarEnds []FarEnd
}

// A FarEnd says which of a neighbour's links leads to a cell, and how many that neighbour has.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type FarEnd struct{ Link, Degree int }

// A Machine takes one cell through an algorithm. Each of its methods runs as
// many steps as it can without waiting. It is not safe for concurrent use.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Machine struct {
	next    Step // nil once the stage is over
	stage   int32
	running bool
	begun   bool // the stage has had its first step

	cell Cell
}

// NewMachine returns a machine at rest.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
func NewMachine(site Site, plan *Plan, port Port) *Machine {
	m := new(Machine)
	m.Init(site, NewGroup(plan, []Site{site}, false), portDriver{port, &m.cell})
	return m
}

// Init is [NewMachine] for one that lies within something else, at one of its group's sites. It must not be moved afterwards.
func (m *Machine) Init(site Site, g *Group, d Driver) {
	c, plan := &m.cell, g.plan
	*c = Cell{driver: d, group: g, plan: plan, state: plan.defaults}
	g.settle(c, site)
	c.rng = *rand.New(&c.source)
	c.inbox.free = plan.schedule == Free
	if plan.schedule.hasTurns() {
		c.turns = &turns{view: make([]*Message, len(site.Neighbours))}
	}
	if plan.faults != (Faults{}) {
		c.faults = &faulty{Faults: plan.faults}
	}
	if plan.guarded {
		c.guard = newGuard()
	}
}

// Start begins the next generation of a machine that is at rest; the first
// time, that is generation 0.
func (m *Machine) Start() {
	m.running = true
	m.Advance()
}

// Deliver hands over a neighbour's message, which may come before Start. It
// panics if the sender is not a neighbour.
func (m *Machine) Deliver(msg *Message) {
	if m.Put(m.cell.link(msg.From), msg) {
		m.Advance()
	}
}

// Put keeps the message that has come over a link, and takes no step. It reports whether that
// was the last one that the cell was waiting for. The caller must then call [Machine.Advance].
func (m *Machine) Put(link int, msg *Message) (ready bool) {
	c := &m.cell
	if c.inbox.free && msg.Kind == KindState {
		c.turns.view[link] = msg
		return false
	}
	return c.inbox.put(link, msg)
}

// Answer hands over the offspring that the cell has requested.
func (m *Machine) Answer(offspring []operators.Individual) {
	c := &m.cell
	c.waiting = false
	c.offspring = offspring
	if c.plan.listsScored && len(offspring) > 0 && offspring[0].Score != nil {
		c.more().scored = append(c.more().scored, offspring...)
	}
	c.guard.watchReported(offspring...)
	m.Advance()
}

// Reply hands over the checked reply of the selection or the algorithm that the cell has called.
func (m *Machine) Reply(r *operators.Reply) {
	m.cell.waiting = false
	m.cell.more().reply = r
	m.Advance()
}

// Outcome hands over the checked outcome of the scene that the cell has had performed.
func (m *Machine) Outcome(outcome operators.Values) {
	m.cell.waiting = false
	m.cell.group.outcome = outcome // a step that performs awaits no message, so the next is taken at once
	m.Advance()
}

// Degree returns the number of links.
func (m *Machine) Degree() int { return m.cell.Degree() }

// Neighbour returns the number of the cell at the other end of a link.
func (m *Machine) Neighbour(link int) int { return m.cell.neighbour(link) }

// Link returns the one that leads to a neighbour. It panics if there is none.
func (m *Machine) Link(neighbour int) int { return m.cell.link(neighbour) }

// Advance takes as many steps as the cell can without waiting.
func (m *Machine) Advance() {
	c := &m.cell
	for m.running && !c.waiting && c.inbox.missing == 0 {
		c.group.received = c.group.received[:0]
		if c.inbox.awaits() {
			c.receive()
		}
		switch {
		case !m.begun:
			m.begun = true
			m.next = c.start(m.begin())
		case m.next != nil:
			m.next = c.take(m.next)
		case c.generation > 0 && int(m.stage)+1 < len(c.plan.stages):
			m.stage++
			m.begun = false
			c.offspring = nil
		default:
			c.faults.end(c)
			m.running = c.driver.Report(Report{Generation: c.generation, Individual: c.Individual, State: c.state, Memory: c.memory(), Unread: int(c.unread)})
			m.nextGeneration()
		}
	}
}

// receive makes the awaited messages the received ones.
func (c *Cell) receive() {
	received := c.inbox.open(c.group.received)
	c.unread -= int32(len(received))
	if c.faults != nil {
		received = c.faults.heard(received)
	}
	c.group.received = received
}

// start takes a protocol's first step. A method value would be allocated even in a run that has no guard.
func (c *Cell) start(p Protocol) Step {
	if c.guard != nil {
		return c.guard.step(c, p.Start)
	}
	return p.Start(c)
}

func (c *Cell) take(step Step) Step {
	if c.guard != nil {
		return c.guard.step(c, step)
	}
	return step(c)
}

func (m *Machine) nextGeneration() {
	c := &m.cell
	c.generation++
	m.stage = 0
	m.begun = false
	c.Weights = Weights{}
	c.unread = 0

	c.offspring = nil
	if c.extra != nil {
		c.extra.reply = nil
	}
	if c.plan.listsScored {
		e := c.more()
		clear(e.scored)
		e.scored = append(e.scored[:0], c.Individual)
	}
	if c.guard != nil {
		c.guard.forget()
		c.guard.watchReported(c.Individual)
	}
}

// begin returns the protocol of the current stage, and sets the cell up for it.
func (m *Machine) begin() Protocol {
	c := &m.cell
	s := c.plan.stages[m.stage]
	if c.generation == 0 {
		s.Protocol = c.plan.first
	} else if m.stage == 0 {
		c.faults.begin(c)
	}
	c.reseed(uint64(s.index))
	return s.Protocol
}
