package agents

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Site is a cell's place in the topology.
type Site struct {
	Cell       int
	Neighbours []int // cell numbers, ascending

	// Parent and Children are the links that belong to the spanning tree
	// along which a [Wave] travels. The root's Parent is negative.
	Parent   int
	Children []int
}

// A Request asks for the offspring of an operator.
type Request struct {
	Role    string
	Parents []operators.Individual
	Seed    uint64
	Draft   bool // leaves the offspring unscored
}

// A Port is a cell's only way out. Its methods must not call back into the
// machine.
type Port interface {
	// Send has m passed to [Machine.Deliver] at the other end of a link,
	// after all that was sent over that link before.
	Send(link int, m *Message)
	// Call has the request's outcome passed to [Machine.Answer].
	Call(Request)
	// Report tells observers that the cell has finished a generation, and
	// returns whether it should go straight on. If not, it rests until the
	// next [Machine.Start].
	Report(Report) bool
}

// A Report is how a cell ends a generation.
type Report struct {
	Generation int
	operators.Individual
	Memory *Memory // nil if it is empty
	// Unread is the messages that the cell sent in the generation, less those that it awaited. Over
	// all cells that adds up to zero, unless one is left for a later generation.
	Unread int
}

// Down reports whether the cell was down for the generation.
func (r Report) Down() bool { return r.Memory != nil && r.Memory.Downtime > 0 }

// A Machine takes one cell through an algorithm. Each of its methods runs as
// many steps as it can without waiting. It is not safe for concurrent use.
type Machine struct {
	cell Cell

	running bool
	begun   bool // the stage has had its first step
	stage   int
	next    Step // nil once the stage is over
}

// NewMachine returns a machine at rest.
func NewMachine(site Site, plan *Plan, port Port) *Machine {
	m := &Machine{cell: Cell{site: site, port: port, plan: plan}}
	c := &m.cell
	c.rng = *rand.New(&c.source)
	c.inbox = newInbox(len(site.Neighbours))
	if plan.schedule != "" && plan.schedule != Sync {
		c.view = make([]*Message, len(site.Neighbours))
	}
	if plan.faults != (Faults{}) {
		c.faults = &faulty{Faults: plan.faults}
	}
	return m
}

// Start begins the next generation of a machine that is at rest; the first
// time, that is generation 0.
func (m *Machine) Start() {
	m.running = true
	m.advance()
}

// Deliver hands over a neighbour's message, which may come before Start. It
// panics if the sender is not a neighbour.
func (m *Machine) Deliver(msg *Message) {
	c := &m.cell
	link := c.link(msg.From)
	if c.plan.schedule == Free && msg.Kind == KindState {
		c.view[link] = msg
		return
	}
	c.inbox.put(link, msg)
	m.advance()
}

// Answer hands over the outcome of the cell's request.
func (m *Machine) Answer(offspring []operators.Individual) {
	c := &m.cell
	c.calling, c.offspring = false, offspring
	if c.plan.tries && len(offspring) > 0 && offspring[0].Score != nil {
		c.tried = append(c.tried, offspring...)
	}
	m.advance()
}

func (m *Machine) advance() {
	c := &m.cell
	for m.running && !c.calling && c.inbox.collect() {
		if c.unread -= len(c.inbox.received); c.faults != nil {
			c.inbox.received = c.faults.heard(c.inbox.received)
		}
		switch {
		case !m.begun:
			m.begun, m.next = true, m.begin().Start(c)
		case m.next != nil:
			m.next = m.next(c)
		case c.generation > 0 && m.stage+1 < len(c.plan.stages):
			m.stage, m.begun, c.offspring = m.stage+1, false, nil
		default:
			c.faults.end(c)
			m.running = c.port.Report(Report{c.generation, c.Individual, c.memory(), c.unread})
			m.nextGeneration()
		}
	}
}

func (m *Machine) nextGeneration() {
	c := &m.cell
	c.generation++
	m.stage, m.begun, c.Weights, c.unread, c.offspring = 0, false, Weights{}, 0, nil
	if clear(c.tried); c.plan.tries {
		c.tried = append(c.tried[:0], c.Individual)
	}
}

// begin returns the protocol of the current stage, and sets the cell up for it.
func (m *Machine) begin() Protocol {
	c := &m.cell
	s := c.plan.stages[m.stage]
	switch first := c.plan.algorithm.First; {
	case c.generation == 0 && first != nil:
		s.Protocol = first
	case c.generation == 0:
		s.Protocol = Step(initialize)
	case m.stage == 0:
		c.faults.begin(c)
	}
	c.reseed(uint64(s.index))
	return s.Protocol
}

func initialize(c *Cell) Step {
	c.Call(RoleInitializer)
	return replace
}
