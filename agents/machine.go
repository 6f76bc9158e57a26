package agents

import (
	"fmt"
	"math/rand/v2"
	"slices"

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
	Parents []operators.Genome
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
	Report(generation int, final operators.Individual) bool
}

// A Machine takes one cell through an algorithm. Each of its methods runs as
// many steps as it can without waiting. It is not safe for concurrent use.
type Machine struct {
	cell      Cell
	protocols []Protocol

	running bool
	next    Step // nil once the current protocol is over
}

// NewMachine returns a machine at rest. The algorithm must have a protocol.
func NewMachine(site Site, a Algorithm, seed uint64, port Port) *Machine {
	m := &Machine{cell: Cell{site: site, port: port, seed: seed}, protocols: a.Protocols}
	m.cell.rng = rand.New(&m.cell.source)
	m.cell.inbox.queues = make([][]*Message, len(site.Neighbours))
	return m
}

// Start begins the next generation of a machine that is at rest; the first
// time, that is generation 0.
func (m *Machine) Start() {
	m.running = true
	m.begin()
	m.advance()
}

// Deliver hands over a neighbour's message, which may come before Start. It
// panics if the sender is not a neighbour.
func (m *Machine) Deliver(msg *Message) {
	link, ok := slices.BinarySearch(m.cell.site.Neighbours, msg.From)
	if !ok {
		panic(fmt.Sprintf("agents: cell %d is not a neighbour of cell %d", msg.From, m.cell.site.Cell))
	}
	m.cell.inbox.put(link, msg)
	m.advance()
}

// Answer hands over the outcome of the cell's request.
func (m *Machine) Answer(offspring []operators.Individual) {
	c := &m.cell
	c.calling, c.offspring = false, offspring
	if len(offspring) > 0 && offspring[0].Score != nil {
		c.tried = append(c.tried, offspring...)
	}
	m.advance()
}

func (m *Machine) advance() {
	c := &m.cell
	for m.running && !c.calling && c.inbox.collect() {
		if m.next != nil {
			m.next = m.next(c)
			continue
		}
		c.stage++
		if c.generation == 0 || c.stage >= len(m.protocols) {
			m.running = c.port.Report(c.generation, c.Individual)
			c.generation++
			c.stage, c.Weights = 0, Weights{}
			clear(c.tried)
			c.tried = append(c.tried[:0], c.Individual)
		}
		if m.running {
			m.begin()
		}
	}
}

// begin sets up the first step of the current stage.
func (m *Machine) begin() {
	c := &m.cell
	c.source.Seed(c.seed, uint64(c.site.Cell), uint64(c.generation), uint64(c.stage))
	if m.next = initialize; c.generation > 0 {
		m.next = m.protocols[c.stage].Start
	}
}

func initialize(c *Cell) Step {
	c.Call(RoleInitializer)
	return replace
}
