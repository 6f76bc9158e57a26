package agents

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// An Agent is an individual and the number of the cell that it lives in.
type Agent struct {
	Cell int
	operators.Individual
}

// A Message travels over one link. It must not be modified once sent.
type Message struct {
	From   int    // the sender's cell number
	Kind   string // names the message in traces
	Agents []Agent
}

// A Cell is what a protocol sees. Its links are numbered from 0, in the order
// of its neighbours' cell numbers.
type Cell struct {
	// Individual lives in the cell; a protocol replaces it by assignment.
	// It and the external set are all that a cell carries from one
	// generation to the next.
	operators.Individual
	// Weights order scores. They are zero until [Weighing] has been spoken.
	Weights Weights

	external pareto.Set
	tried    []operators.Individual // the generation's first, and all scored since

	site       Site
	port       Port
	seed       uint64
	generation int
	stage      int // index of the protocol being spoken
	source     operators.Source
	rng        *rand.Rand

	inbox     inbox
	calling   bool
	offspring []operators.Individual
}

// Agent returns the cell's individual as its neighbours see it.
func (c *Cell) Agent() Agent { return Agent{c.site.Cell, c.Individual} }

// Degree returns the number of links.
func (c *Cell) Degree() int { return len(c.site.Neighbours) }

// Generation returns the number of the generation that the cell is in.
func (c *Cell) Generation() int { return c.generation }

// Rand returns the random stream of this cell, generation and protocol:
// operators.NewRand(seed, cell, generation, the protocol's index).
func (c *Cell) Rand() *rand.Rand { return c.rng }

// brood returns the random stream that a group of cells with consecutive numbers
// have in this generation and protocol, and the cell's place in its group.
func (c *Cell) brood(size int) (rng *rand.Rand, place int) {
	place = c.site.Cell % size
	return operators.NewRand(c.seed, uint64(c.site.Cell-place), uint64(c.generation), uint64(c.stage), uint64(size)), place
}

// Send sends agents over one link. The neighbour must [Cell.Await] them.
func (c *Cell) Send(link int, kind string, agents ...Agent) {
	c.port.Send(link, c.message(kind, agents))
}

// Await holds the next step back until the next message has come over link.
func (c *Cell) Await(link int) { c.inbox.await(link) }

// Exchange shows the cell's agent to every neighbour, and awaits theirs.
func (c *Cell) Exchange(kind string) { c.exchange(kind, []Agent{c.Agent()}) }

func (c *Cell) exchange(kind string, agents []Agent) {
	m := c.message(kind, agents)
	for link := range c.Degree() {
		c.port.Send(link, m)
		c.Await(link)
	}
}

// Received returns the messages that the previous step awaited, in the order
// in which it asked for them. The slice is valid until this step returns.
func (c *Cell) Received() []*Message { return c.inbox.received }

// Neighbourhood returns the cell's agent and those of the [Cell.Exchange] in the
// previous step, in the order of their cell numbers. On a complete topology that
// is the whole population, and the same for every cell.
func (c *Cell) Neighbourhood() []Agent {
	near := make([]Agent, 0, c.Degree()+1)
	for _, m := range c.Received() {
		near = append(near, m.Agents[0])
	}
	at, _ := slices.BinarySearch(c.site.Neighbours, c.site.Cell)
	return slices.Insert(near, at, c.Agent())
}

// Call asks the operator in the given role for offspring of the parents, and
// holds the next step back until they have been made and scored. The call's
// seed is the next number of [Cell.Rand]. A step may call once.
func (c *Cell) Call(role string, parents ...operators.Genome) {
	c.call(Request{Role: role, Parents: parents, Seed: c.rng.Uint64()})
}

func (c *Cell) call(r Request) {
	if c.calling {
		panic("agents: two operator calls in one step")
	}
	c.calling = true
	c.port.Call(r)
}

// Offspring returns the answer to the cell's latest call: any number of
// individuals from a local search, and one from the other kinds. The slice
// must not be modified.
func (c *Cell) Offspring() []operators.Individual { return c.offspring }

func (c *Cell) message(kind string, agents []Agent) *Message {
	return &Message{From: c.site.Cell, Kind: kind, Agents: agents}
}
