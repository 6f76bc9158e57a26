// Package maga is the multi-agent genetic algorithm of Kabengele Mpunga,
// "Multi-Agent Genetic Algorithm for One Criteria Network Routing
// Optimization" (MAGA-Rout). It takes several objectives through adaptive
// weights.
package maga

import (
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
	// LocalExtremes adapts the weights of several objectives to each
	// neighbourhood, in place of the population.
	LocalExtremes bool
}

// Paper returns the paper's parameters. It ran them for 100 generations on a
// 10×10 torus.
func Paper() Config { return Config{CrossoverRate: 0.6, MutationRate: 0.4} }

// Tuned returns parameters chosen for the quality of the answer. Crossover is
// rare because it spreads the early leader over the lattice before slower
// starters have improved.
func Tuned() Config { return Config{CrossoverRate: 0.02, MutationRate: 1, Elitist: true} }

// New returns the algorithm: in each generation weighing, competition,
// crossover, mutation and self-learning.
func New(cfg Config) agents.Algorithm {
	return agents.Algorithm{
		Protocols: []agents.Protocol{
			weighing{agents.Weighing{Local: cfg.LocalExtremes}},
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
		Accepts: func(operators.Problem) error { return agents.CheckRates("maga", cfg.CrossoverRate, cfg.MutationRate) },
	}
}

// weighing leaves one objective unweighted, which saves the messages.
type weighing struct{ agents.Weighing }

func (p weighing) Start(c *agents.Cell) agents.Step {
	if len(c.Score[0].Objectives) == 1 {
		return nil
	}
	return p.Weighing.Start(c)
}
