// Package mospea is the multi-objective evolutionary algorithm of He, Qi and Fan,
// "An Evolutionary Algorithm for the Multi-objective Shortest Path Problem".
//
// Where the paper says population, a cell reads its neighbourhood, and each cell
// has an external set of its own. On a complete topology those are the same for
// all cells, and this is the paper's algorithm.
package mospea

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Config holds the algorithm's parameters.
type Config struct {
	// CrossoverRate and MutationRate are the paper's Pc and Pm, from 0 to 1.
	CrossoverRate, MutationRate float64
	// SmallerNiche prefers the smaller niche count. The paper prefers the
	// larger, which by its own equations is the more crowded individual.
	SmallerNiche bool
	// Elitist breeds from the external set. The tournament then selects only
	// the mate, and [agents.Elitism] at the rate Migration takes the place of
	// the paper's recombination.
	Elitist   bool
	Migration float64
	// SelectByOperator leaves the choice of parents to the operator in [agents.RoleSelection].
	SelectByOperator bool
}

// Paper returns the paper's parameters. It ran them for 80 generations with a
// population of 20.
func Paper() Config { return Config{CrossoverRate: 0.7, MutationRate: 0.2} }

// Tuned returns parameters chosen for the quality of the answer, on about 200
// cells. Migration is rare, so that cells keep routes in different corridors.
func Tuned() Config {
	return Config{CrossoverRate: 0.02, MutationRate: 1, SmallerNiche: true, Elitist: true, Migration: 0.02}
}

// New returns the algorithm: in each generation selection by tournament,
// crossover, mutation, and recombination with the external set.
func New(cfg Config) agents.Algorithm {
	var survival agents.Protocol = agents.Step(cfg.recombine)
	if cfg.Elitist {
		survival = agents.Elitism{Migration: cfg.Migration}
	}
	roles := []operators.Role{
		{Name: agents.RoleCrossover, Kind: operators.KindCrossover, Parents: 2},
		{Name: agents.RoleMutation, Kind: operators.KindMutation},
	}
	if cfg.SelectByOperator {
		roles = append(roles, operators.Role{Name: agents.RoleSelection, Kind: operators.KindSelection})
	}
	return agents.Algorithm{
		Protocols: []agents.Protocol{
			agents.Breeding{Select: cfg.tournament, Parents: 2, CrossoverRate: cfg.CrossoverRate, MutationRate: cfg.MutationRate, Own: cfg.Elitist},
			survival,
		},
		Roles: roles,
		Accepts: func(operators.Problem) error {
			return agents.CheckRates("mospea", cfg.CrossoverRate, cfg.MutationRate, cfg.Migration)
		},
	}
}

// tournament is the paper's steps 2 to 4.
func (cfg Config) tournament(c *agents.Cell, pool []agents.Agent) agents.Draw {
	scores := make([]operators.Score, len(pool))
	for i, a := range pool {
		scores[i] = a.Score
		if !cfg.Elitist {
			c.Keep(a.Individual)
		}
	}
	if cfg.SelectByOperator {
		return nil
	}
	return agents.Tournament(len(pool), cfg.order(scores))
}

// recombine is the paper's step 6.
func (cfg Config) recombine(c *agents.Cell) agents.Step {
	c.Exchange("recombine")
	return cfg.survive
}

// survive chooses, from the offspring of the neighbourhood and the external set,
// as many as there are offspring. A cell whose own child is among them keeps it.
// The other cells, in order, take the chosen members of the external set.
func (cfg Config) survive(c *agents.Cell) agents.Step {
	offspring, external := c.Neighbourhood(), c.External()
	var scores []operators.Score
	for _, a := range offspring {
		scores = append(scores, a.Score)
	}
	for _, s := range external {
		// A member is one point, whatever else its genome decodes to.
		scores = append(scores, operators.Score{s.Point})
	}
	chosen := make([]int, len(scores))
	for i := range chosen {
		chosen[i] = i
	}
	slices.SortStableFunc(chosen, cfg.order(scores))
	chosen = chosen[:len(offspring)]
	slices.Sort(chosen)

	own := slices.IndexFunc(offspring, func(a agents.Agent) bool { return a.Cell == c.Agent().Cell })
	if keptBefore, kept := slices.BinarySearch(chosen, own); !kept {
		firstMember, _ := slices.BinarySearch(chosen, len(offspring))
		c.Individual = external[chosen[firstMember+own-keptBefore]-len(offspring)].Individual
	}
	return nil
}
