package agents

import (
	"fmt"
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
	Fate   Fate // a protocol receives only those that arrive
}

// A Cell is what a protocol sees. Its links are numbered from 0, in the order
// of its neighbours' cell numbers.
type Cell struct {
	// Individual lives in the cell; a protocol replaces it by assignment.
	// It and the external set are all that a protocol can carry from one
	// generation to the next.
	operators.Individual
	// Weights order scores. They are zero until [Weighing] has been spoken.
	Weights Weights

	external pareto.Set
	news     []Agent                // what its latest turn added to the external set
	tried    []operators.Individual // the generation's first, and all scored since

	site       Site
	port       Port
	plan       *Plan
	generation int
	stream     uint64 // the last key of source
	source     operators.Source
	rng        rand.Rand
	litter     *litter // made when it is first needed

	inbox     inbox
	calling   bool
	shown     bool // it has shown its state since it started
	unread    int
	offspring []operators.Individual

	wave   *Wave // that is passing, and what the cell has merged for it
	merged []Agent
	turn   *turn      // nil outside one
	view   []*Message // by link, the state that each neighbour last showed
	faults *faulty
}

// A state is what a cell carries from one generation to the next.
type state struct {
	individual operators.Individual
	external   pareto.Set
	news       []Agent
}

func (c *Cell) state() state { return state{c.Individual, c.external, c.news} }

func (c *Cell) restore(s state) { c.Individual, c.external, c.news = s.individual, s.external, s.news }

// Agent returns the cell's individual as its neighbours see it.
func (c *Cell) Agent() Agent { return Agent{c.site.Cell, c.Individual} }

// Degree returns the number of links.
func (c *Cell) Degree() int { return len(c.site.Neighbours) }

// Generation returns the number of the generation that the cell is in.
func (c *Cell) Generation() int { return c.generation }

// Time returns the generations that have passed when the cell's update takes effect. That
// is a whole number, except in a turn of the [Uniform] schedule.
func (c *Cell) Time() float64 {
	if c.turn == nil || c.plan.schedule != Uniform {
		return float64(c.generation)
	}
	return float64(c.generation-1) + c.turn.moments[c.turn.taken].time
}

// Rand returns the random stream of this cell, generation and protocol:
// operators.NewRand(seed, cell, generation, the protocol's index). Each earlier turn in the
// generation adds 2³² to the last key.
func (c *Cell) Rand() *rand.Rand { return &c.rng }

func (c *Cell) reseed(stream uint64) {
	c.stream = stream
	c.source.Seed(c.plan.seed, uint64(c.site.Cell), uint64(c.generation), stream)
}

// A litter is the stream of [Cell.brood].
type litter struct {
	source operators.Source
	rng    *rand.Rand
}

// brood returns the random stream that a group of cells with consecutive numbers
// have in this generation and protocol, and the cell's place in its group.
func (c *Cell) brood(size int) (rng *rand.Rand, place int) {
	place = c.site.Cell % size
	if c.litter == nil {
		c.litter = new(litter)
		c.litter.rng = rand.New(&c.litter.source)
	}
	c.litter.source.Seed(c.plan.seed, uint64(c.site.Cell-place), uint64(c.generation), c.stream, uint64(size))
	return c.litter.rng, place
}

// Send sends agents over one link. The neighbour must [Cell.Await] them. Both
// are for a [Collective] protocol, unless the schedule is [Sync].
func (c *Cell) Send(link int, kind string, agents ...Agent) {
	c.mustBeInStep()
	c.send(link, c.faults.post(c.stream, link, c.message(kind, agents)))
}

func (c *Cell) send(link int, m *Message) {
	c.unread++
	c.port.Send(link, c.faults.lose(m))
}

// Await holds the next step back until the next message has come over link.
func (c *Cell) Await(link int) {
	c.mustBeInStep()
	c.inbox.await(link)
}

func (c *Cell) mustBeInStep() {
	if c.turn != nil {
		panic("agents: in a turn a protocol can only Exchange; to Send or Await, make it a Collective")
	}
}

// Exchange shows the cell's agent to every neighbour, and awaits theirs.
func (c *Cell) Exchange(kind string) {
	if c.turn != nil {
		c.turn.looks = true
		return
	}
	// One allocation for the two.
	both := &struct {
		Message
		own [1]Agent
	}{own: [1]Agent{c.Agent()}}
	both.Message = Message{From: c.site.Cell, Kind: kind, Agents: both.own[:]}
	c.exchange(&both.Message)
}

func (c *Cell) exchange(m *Message) {
	if c.turn != nil {
		c.turn.looks = true
		return
	}
	m = c.faults.post(c.stream, everyLink, m)
	for link := range c.Degree() {
		c.send(link, m)
		c.inbox.await(link)
	}
}

// Received returns the messages that the previous step awaited, in the order
// in which it asked for them, but for any that [Faults] have taken. The slice is
// valid until this step returns.
func (c *Cell) Received() []*Message { return c.inbox.received }

// Neighbourhood returns the cell's agent and those of the [Cell.Exchange] in the
// previous step, in the order of their cell numbers. On a complete topology that
// is the whole population, and the same for every cell.
func (c *Cell) Neighbourhood() []Agent {
	near, at := make([]Agent, len(c.Received())+1), 0
	for i, m := range c.Received() {
		if m.From < c.site.Cell {
			near[i], at = m.Agents[0], i+1
		} else {
			near[i+1] = m.Agents[0]
		}
	}
	near[at] = c.Agent()
	return near
}

// Call asks the operator in the given role for offspring of the parents, and
// holds the next step back until they have been made and scored. The call's
// seed is the next number of [Cell.Rand]. A step may call once.
func (c *Cell) Call(role string, parents ...operators.Individual) {
	c.call(Request{Role: role, Parents: slices.Clone(parents), Seed: c.source.Uint64()})
}

func (c *Cell) call(r Request) {
	if c.calling {
		panic("agents: two operator calls in one step")
	}
	if c.faults.down() {
		c.offspring = []operators.Individual{c.Individual}
		return
	}
	c.calling = true
	c.port.Call(r)
}

// Offspring returns the answer to the cell's latest call in this protocol: any number of
// individuals from a local search, and one from the other kinds. The slice
// must not be modified.
func (c *Cell) Offspring() []operators.Individual { return c.offspring }

// link returns the link to a neighbour.
func (c *Cell) link(neighbour int) int {
	link, ok := slices.BinarySearch(c.site.Neighbours, neighbour)
	if !ok {
		panic(fmt.Sprintf("agents: cell %d is not a neighbour of cell %d", neighbour, c.site.Cell))
	}
	return link
}

func (c *Cell) message(kind string, agents []Agent) *Message {
	return &Message{From: c.site.Cell, Kind: kind, Agents: agents}
}
