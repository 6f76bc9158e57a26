package priga

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "priga",
		Doc:   "selects by roulette wheel on adaptive weights",
		Tuned: agents.Preset{Topology: "torus:5x4", Evaluations: 50_000},
		Paper: agents.Preset{
			Topology:    "complete:20",
			Generations: 1000,
			Encoding:    operators.Permutation,
			Operators: map[string]string{
				agents.RoleInitializer: permutation.Random,
				agents.RoleCrossover:   permutation.PMX,
				agents.RoleMutation:    permutation.Swap,
			},
		},
		New: configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	cfg := Tuned()
	if s.Paper {
		cfg = Paper()
	}
	cfg.CrossoverRate = s.Probability("pc", "the probability of crossover", cfg.CrossoverRate)
	cfg.MutationRate = s.Probability("pm", "the probability that an individual is mutated", cfg.MutationRate)
	cfg.LocalExtremes = s.IsLocal("extremes", "weigh objectives by their range in the population, or in each neighbourhood")
	cfg.Elitist = s.Switch("elitist", "breed from a Pareto set that each cell keeps", cfg.Elitist)
	if cfg.Elitist {
		cfg.Migration = s.Probability("migration", "the probability that a cell takes in what its neighbours have found", Tuned().Migration)
	}
	cfg.SelectByOperator = s.Selection
	return New(cfg)
}
