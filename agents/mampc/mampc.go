// Package mampc is the memetic algorithm of Oladele and Oladele, "Memetic
// Algorithm with Multi-Parent Crossover (MA-MPC) for Multi-Objective Network
// Design".
//
// A cell ranks and selects within its neighbourhood, so on a complete topology
// this is the paper's algorithm.
package mampc

import (
	"fmt"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// Config holds the algorithm's parameters.
type Config struct {
	// Parents is how many take part in each crossover, from 2 up.
	Parents int
	// CrossoverRate and MutationRate are the probabilities of applying each
	// operator to an individual, from 0 to 1.
	CrossoverRate, MutationRate float64
	// Climbs is the number of steps in each of the two hill climbs.
	Climbs int
	// Elitist breeds from a Pareto set that each cell keeps, by
	// [agents.Elitism] at the rate Migration. The wheel then selects only the
	// mates.
	Elitist   bool
	Migration float64
	// SelectByOperator leaves the choice of parents to the operator in [agents.RoleSelection].
	SelectByOperator bool
}

// Paper returns the paper's parameters for three parents. It had a population of
// 100, and gives neither the crossover rate, which it calls high, nor the length
// of a climb. Its mutation probability is that of each bit, so it belongs to the
// operator.
func Paper() Config { return Config{Parents: 3, CrossoverRate: 0.9, MutationRate: 1, Climbs: 10} }

// Tuned returns parameters chosen for the quality of the answer.
func Tuned() Config {
	return Config{Parents: 3, CrossoverRate: 0.1, MutationRate: 1, Climbs: 1, Elitist: true, Migration: 1}
}

// New returns the algorithm: in each generation selection by roulette wheel,
// crossover, hill climbing, mutation, and hill climbing again.
func New(cfg Config) agents.Algorithm {
	roles := []operators.Role{
		{Name: agents.RoleCrossover, Kind: operators.KindCrossover, Parents: cfg.Parents},
		{Name: agents.RoleMutation, Kind: operators.KindMutation},
		{Name: agents.RoleLocalSearch, Kind: operators.KindLocalSearch},
	}
	selection := wheel
	if cfg.SelectByOperator {
		selection = agents.ByOperator
		roles = append(roles, operators.Role{Name: agents.RoleSelection, Kind: operators.KindSelection})
	}
	protocols := []agents.Protocol{
		agents.Breeding{Select: selection, Parents: cfg.Parents, CrossoverRate: cfg.CrossoverRate, Own: cfg.Elitist},
		agents.Climbing{Steps: cfg.Climbs},
		agents.Mutation{Rate: cfg.MutationRate},
		agents.Climbing{Steps: cfg.Climbs},
	}
	if cfg.Elitist {
		protocols = append(protocols, agents.Elitism{Migration: cfg.Migration})
	}
	return agents.Algorithm{
		Protocols: protocols,
		Roles:     roles,
		Accepts:   cfg.accepts,
	}
}

func (cfg Config) accepts(operators.Problem) error {
	if cfg.Parents < 2 {
		return fmt.Errorf("mampc crosses at least 2 parents, not %d", cfg.Parents)
	}
	return agents.CheckRates("mampc", cfg.CrossoverRate, cfg.MutationRate, cfg.Migration)
}

// wheel selects by equation 12: fitness is 1/rank², and an agent's rank is one
// more than the number that dominate it.
func wheel(_ *agents.Cell, pool []agents.Agent) agents.Draw {
	fitness := make([]float64, len(pool))
	for i, a := range pool {
		rank := 1.0
		for _, other := range pool {
			if pareto.Dominates(other.Score, a.Score) {
				rank++
			}
		}
		fitness[i] = 1 / (rank * rank)
	}
	return agents.Roulette(fitness)
}
