// Package memetic is a cellular memetic algorithm, for a problem that has a strong crossover and local search. A cell
// crosses its individual with that of a random neighbour, keeps the child if it is no worse, and learns whenever it has
// changed. No individual is selected or copied, so the population stays diverse for as long as the crossover lets it.
//
// With edge assembly on a complete graph, it is near to the GA of Nagata and Kobayashi (2013).
package memetic

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "memetic",
		Doc:   "each cell crosses with a random neighbour, keeps a child that is no worse, and learns",
		Tuned: agents.Preset{Topology: "moore:10x10", Versatile: true},
		New:   configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	p := mating{s.Reproduction(1, 0.2)}
	return agents.Algorithm{
		First:     agents.Step(begin),
		Protocols: []agents.Protocol{s.Restart(30), learning{}, p},
		Roles: append(p.Roles(),
			operators.Role{Name: agents.RoleInitializer, Kind: operators.KindInitializer},
			operators.Role{Name: agents.RoleLocalSearch, Kind: operators.KindLocalSearch},
		),
		Accepts: agents.OneObjective("memetic"),
	}
}

// begin lets the first individuals learn at once, so that a history starts from local optima.
func begin(c *agents.Cell) agents.Step {
	c.Call(agents.RoleInitializer)
	return func(c *agents.Cell) agents.Step {
		c.Individual = c.Offspring()[0]
		return learning{}.Start(c)
	}
}

// Learning is self-learning for a cell whose score has changed since it last learned.
type learning struct{}

type lesson struct {
	Learned                            bool    `hidden:"true"`
	LearnedObjective, LearnedViolation float64 `hidden:"true"`
}

var lessonState = agents.NewState[lesson]()

func lessonOf(c *agents.Cell) lesson {
	return lesson{true, c.Score[0].Objectives[0], c.Score[0].Violation}
}

func (learning) Declare() agents.Declaration { return agents.Declaration{Fields: lessonState.Fields()} }

func (learning) Start(c *agents.Cell) agents.Step {
	if lessonState.Get(c) == lessonOf(c) {
		return nil
	}
	c.Call(agents.RoleLocalSearch, c.Individual)
	return func(c *agents.Cell) agents.Step {
		for _, near := range c.Offspring() {
			keepUnlessWorse(c, near)
		}
		lessonState.Set(c, lessonOf(c))
		return nil
	}
}

type mating struct{ agents.Reproduction }

func (p mating) Start(c *agents.Cell) agents.Step {
	c.Exchange("mate")
	return p.cross
}

func (p mating) cross(c *agents.Cell) agents.Step {
	mate := c.Individual
	if peers := agents.Peers(c); len(peers) > 0 {
		mate = peers[c.Rand().IntN(len(peers))].Agents[0].Individual
	}
	return p.Breed(c, c.Individual, mate, keepUnlessWorse)
}

func keepUnlessWorse(c *agents.Cell, other operators.Individual) agents.Step {
	if other.Score.Compare(c.Score) <= 0 {
		c.Individual = other
	}
	return nil
}
