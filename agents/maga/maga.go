// Package maga is the multi-agent genetic algorithm of Kabengele Mpunga,
// "Multi-Agent Genetic Algorithm for One Criteria Network Routing
// Optimization" (MAGA-Rout). It runs on any problem with one objective.
package maga

import (
	"fmt"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Config holds the algorithm's parameters.
type Config struct {
	// CrossoverRate and MutationRate are the paper's Pc and Pm, from 0 to 1.
	CrossoverRate, MutationRate float64
	// Elitist keeps an agent whose child or mutant is worse than itself.
	Elitist bool
	// LocalLearning lets every agent that beats its neighbours learn, in
	// place of the best of the population.
	LocalLearning bool
}

// Paper returns the paper's parameters. It ran them for 100 generations on a
// 10×10 torus.
func Paper() Config { return Config{CrossoverRate: 0.6, MutationRate: 0.4} }

// Tuned returns parameters chosen for the quality of the answer. Crossover is
// rare because it spreads the early leader over the lattice before slower
// starters have improved.
func Tuned() Config { return Config{CrossoverRate: 0.02, MutationRate: 1, Elitist: true} }

// New returns the algorithm: in each generation competition, crossover,
// mutation and self-learning.
func New(cfg Config) agents.Algorithm {
	return agents.Algorithm{
		Protocols: []agents.Protocol{
			agents.Competition{Elitist: cfg.Elitist},
			agents.Crossover{Rate: cfg.CrossoverRate, Elitist: cfg.Elitist},
			agents.Mutation{Rate: cfg.MutationRate, Elitist: cfg.Elitist},
			agents.Learning{Local: cfg.LocalLearning},
		},
		Roles: []operators.Role{
			{Name: agents.RoleCompetition, Kind: operators.KindCrossover, Parents: 2},
			{Name: agents.RoleCrossover, Kind: operators.KindCrossover, Parents: 2},
			{Name: agents.RoleMutation, Kind: operators.KindMutation},
			{Name: agents.RoleLocalSearch, Kind: operators.KindLocalSearch},
		},
		Accepts: cfg.accepts,
	}
}

func (cfg Config) accepts(p operators.Problem) error {
	for _, rate := range []float64{cfg.CrossoverRate, cfg.MutationRate} {
		if !(rate >= 0 && rate <= 1) {
			return fmt.Errorf("maga's rates are probabilities from 0 to 1, not %v", rate)
		}
	}
	if n := len(p.Objectives); n != 1 {
		return fmt.Errorf("maga minimises one objective, not %d", n)
	}
	return nil
}
