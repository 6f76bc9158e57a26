package agents

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// An Agent is an individual and the number of the cell that it lives in.
type Agent struct {
	Cell int
	operators.Individual
}

// A Cell is what a protocol sees. Its links are numbered from 0, in the order
// of its neighbours' cell numbers.
//
// A protocol can carry three things from one generation to the next: the individual, the
// [State] that it has declared, and the cell's external set.
type Cell struct {
	inbox inbox // comes first, to share a line of the processor's cache with what leads to it

	// Individual lives in the cell, and is zero in a run that has none. A protocol replaces it by assignment.
	operators.Individual
	// Weights order scores. They are zero until [Weighing] has been spoken.
	Weights Weights

	state  operators.Values // of the plan's fields
	number int
	driver Driver
	group  *Group
	plan   *Plan

	generation int
	stream     uint64 // the last key of source
	source     operators.Source
	rng        rand.Rand
	seeded     bool  // source is on that stream
	waiting    bool  // for an operator
	shows      uint8 // counts the uses of its display

	part   operators.Part // of a model, that is being spoken
	unread int32          // the messages that it has sent in this generation, less those that it has received
	parent int32          // as in its [Site]

	// Each of these is nil in a run that has no use for it.
	display *display
	turns   *turns
	faults  *faulty
	guard   *guard
	play    *play
	extra   *extra

	offspring []operators.Individual // of the latest call that made some
	children  span                   // of its group's, as in its [Site]
}

// An extra is what the cells of most algorithms do without.
type extra struct {
	external pareto.Set
	reply    *operators.Reply       // of the latest call to a selection or an algorithm
	scored   []operators.Individual // for [Cell.Scored]
}

// more returns the cell's extra, to be changed.
func (c *Cell) more() *extra {
	if c.extra == nil {
		c.extra = new(extra)
	}
	return c.extra
}

// Agent returns the cell's individual as its neighbours see it.
func (c *Cell) Agent() Agent { return Agent{c.number, c.Individual} }

// Degree returns the number of links.
func (c *Cell) Degree() int { return len(c.inbox.links) }

// neighbour returns the number of the cell at the other end of a link.
func (c *Cell) neighbour(link int) int { return int(c.inbox.links[link].neighbour) }

// Generation returns the number of the generation that the cell is in.
func (c *Cell) Generation() int { return c.generation }

// Time returns the generations that have passed when the cell's update takes effect. That
// is a whole number, except in a turn of the [Uniform] schedule.
func (c *Cell) Time() float64 {
	if !c.inTurn() || c.plan.schedule != Uniform {
		return float64(c.generation)
	}
	t := c.turns.current
	return float64(c.generation-1) + t.moments[t.taken].time
}

// Rand returns the random stream of this cell, generation and protocol:
// operators.NewRand(seed, cell, generation, the protocol's index). Each earlier turn in the
// generation adds 2³² to the last key.
func (c *Cell) Rand() *rand.Rand {
	c.seed()
	return &c.rng
}

// nextSeed draws that of a call from [Cell.Rand].
func (c *Cell) nextSeed() uint64 {
	c.seed()
	return c.source.Uint64()
}

// reseed changes to another stream. Many protocols draw nothing, so the source is left until one does.
func (c *Cell) reseed(stream uint64) {
	c.stream = stream
	c.seeded = false
}

func (c *Cell) seed() {
	if !c.seeded {
		c.source.Seed(c.plan.seed, uint64(c.number), uint64(c.generation), c.stream)
		c.seeded = true
	}
}
