package main

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// swarm is particle swarm optimisation with the constants of Clerc and Kennedy (2002). Each
// cell is a particle, and its individual is the best place that it has been to.
var swarm = agents.Definition{
	Name:  "swarm",
	Doc:   "particles fly towards their own best place and their neighbours'",
	Tuned: agents.Preset{Topology: "torus:7x7"},
	New:   newSwarm,
}

func newSwarm(s agents.Setup) agents.Algorithm {
	p := flight{
		inertia: s.Number(operators.Param{Name: "inertia", Doc: "the share of its velocity that a particle keeps", Default: 0.7298, Max: 1}),
		pull:    s.Number(operators.Param{Name: "pull", Doc: "how strongly each best place draws it", Default: 1.4962, Max: 4}),
		least:   s.Problem.Min,
		most:    s.Problem.Max,
	}
	return agents.Algorithm{
		Protocols: []agents.Protocol{p},
		Roles:     []operators.Role{{Name: agents.RoleFitness, Kind: operators.KindFitness}},
		Accepts:   needsReals,
	}
}

func needsReals(p operators.Problem) error {
	if p.Encoding != operators.Reals {
		return fmt.Errorf("swarm works on reals, not on %s genomes", p.Encoding)
	}
	return nil
}

// A particle is what a cell keeps besides its individual. Its vectors are empty until it first moves.
type particle struct {
	Position []float64 `hidden:"true"`
	Velocity []float64 `hidden:"true"`
}

var particles = agents.NewState[particle]()

// flight is the protocol that moves a particle once in each generation.
type flight struct {
	inertia, pull float64
	least, most   float64 // bound each coordinate, unless they are equal
}

func (flight) Declare() agents.Declaration {
	return agents.Declaration{Fields: particles.Fields(), Messages: []string{"best"}}
}

func (p flight) Start(c *agents.Cell) agents.Step {
	c.Exchange("best")
	return p.move
}

func (p flight) move(c *agents.Cell) agents.Step {
	own := particles.Get(c)
	if len(own.Position) == 0 {
		own.Position = slices.Clone(c.Genome.Reals)
		own.Velocity = make([]float64, len(own.Position))
	}
	guide := bestNearby(c)
	for i, x := range own.Position {
		v := float64(p.inertia * own.Velocity[i])
		v += float64(p.pull * c.Rand().Float64() * (c.Genome.Reals[i] - x))
		v += float64(p.pull * c.Rand().Float64() * (guide[i] - x))
		own.Position[i] = p.within(x + v)
		own.Velocity[i] = own.Position[i] - x
	}
	particles.Set(c, own)
	c.Evaluate(operators.Genome{Reals: own.Position})
	return remember
}

// bestNearby returns the best place of the cell and its neighbours or, by several objectives, one of the best.
func bestNearby(c *agents.Cell) []float64 {
	best := c.Individual
	for _, near := range c.Neighbourhood() {
		if near.Genome.Len() == c.Genome.Len() && pareto.Dominates(near.Score, best.Score) {
			best = near.Individual
		}
	}
	return best.Genome.Reals
}

func (p flight) within(x float64) float64 {
	if p.least == p.most {
		return x
	}
	return min(max(x, p.least), p.most)
}

func remember(c *agents.Cell) agents.Step {
	if place := c.Offspring()[0]; !pareto.Dominates(c.Score, place.Score) {
		c.Individual = place
	}
	return nil
}
