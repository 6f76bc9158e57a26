package maga

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "maga",
		Doc:   "agents compete with their neighbours, cross with the best, and learn",
		Tuned: agents.Preset{Topology: "torus:10x10", Evaluations: 50_000},
		Paper: agents.Preset{
			Topology:    "torus:10x10",
			Generations: 100,
			Encoding:    operators.Permutation,
			Operators: map[string]string{
				agents.RoleInitializer: permutation.Random,
				agents.RoleCompetition: permutation.Occupation,
				agents.RoleCrossover:   permutation.WeightMapping,
				agents.RoleMutation:    permutation.Insertion,
				agents.RoleLocalSearch: permutation.NeighbourBased,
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
	cfg.Elitist = s.Switch("elitist", "keep an agent whose child or mutant is worse", cfg.Elitist)
	cfg.LocalLearning = s.IsLocal("learning", "let the best of the population learn, or the best of each neighbourhood")
	cfg.LocalExtremes = s.IsLocal("extremes", "weigh objectives by their range in the population, or in each neighbourhood")
	return New(cfg)
}
