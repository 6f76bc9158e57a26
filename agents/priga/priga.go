// Package priga is the genetic algorithm of Gen, Lin and Cheng, "Priority-based
// Genetic Algorithm for Bicriteria Network Optimization Problem": roulette-wheel
// selection on adaptive weights.
//
// A cell selects from its neighbourhood, so on a complete topology this is the
// paper's algorithm. The paper never reads its Pareto set, which is therefore
// left to the run's observer.
package priga

import (
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Config holds the algorithm's parameters.
type Config struct {
	// CrossoverRate and MutationRate are the paper's pC and pM, from 0 to 1.
	CrossoverRate, MutationRate float64
	// LocalExtremes adapts the weights to each neighbourhood, in place of the
	// population.
	LocalExtremes bool
	// Elitist breeds from the corners of a Pareto set that each cell keeps,
	// by [agents.Elitism] at the rate Migration. The wheel then selects only
	// the mate.
	Elitist   bool
	Migration float64
	// SelectByOperator leaves the choice of parents to the operator in [agents.RoleSelection].
	SelectByOperator bool
}

// Paper returns the paper's parameters. It ran them for 1,000 generations with a
// population of 20.
func Paper() Config { return Config{CrossoverRate: 0.2, MutationRate: 0.02} }

// Tuned returns parameters chosen for the quality of the answer. One set of
// weights would draw the whole population to one part of the front.
func Tuned() Config {
	return Config{CrossoverRate: 0.2, MutationRate: 1, Elitist: true, Migration: 1}
}

// New returns the algorithm: in each generation weighing, selection by roulette
// wheel, crossover and mutation.
func New(cfg Config) agents.Algorithm {
	roles := []operators.Role{
		{Name: agents.RoleCrossover, Kind: operators.KindCrossover, Parents: 2},
		{Name: agents.RoleMutation, Kind: operators.KindMutation},
	}
	selection := wheel
	if cfg.SelectByOperator {
		selection = agents.ByOperator
		roles = append(roles, operators.Role{Name: agents.RoleSelection, Kind: operators.KindSelection})
	}
	protocols := []agents.Protocol{
		agents.Weighing{Local: cfg.LocalExtremes},
		agents.Breeding{Select: selection, Parents: 2, CrossoverRate: cfg.CrossoverRate, MutationRate: cfg.MutationRate, Own: cfg.Elitist},
	}
	if cfg.Elitist {
		protocols = append(protocols, agents.Elitism{Migration: cfg.Migration, Hull: true})
	}
	return agents.Algorithm{
		Protocols: protocols,
		Roles:     roles,
		Accepts: func(operators.Problem) error {
			return agents.CheckRates("priga", cfg.CrossoverRate, cfg.MutationRate, cfg.Migration)
		},
	}
}

// wheel selects by the fitness of procedure 4. The paper has no constraints;
// here only the agents that violate them least are on the wheel.
func wheel(c *agents.Cell, pool []agents.Agent) agents.Draw {
	var (
		least   = math.Inf(1)
		on      []int
		fitness []float64
	)
	for i, a := range pool {
		violation := math.Inf(1)
		for _, p := range a.Score {
			violation = min(violation, p.Violation)
		}
		if violation < least {
			least = violation
			on, fitness = on[:0], fitness[:0]
		}
		if violation == least {
			on = append(on, i)
			// Under a schedule or faults, an agent can be worse than the worst that was surveyed.
			fitness = append(fitness, max(c.Weights.Fitness(a.Score), 0))
		}
	}
	spin := agents.Roulette(fitness)
	return func(rng *rand.Rand) int { return on[spin(rng)] }
}
