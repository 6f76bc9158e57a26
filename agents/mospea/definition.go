package mospea

import (
	"github.com/vicinity-evo/vicinity/agents"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "mospea",
		Doc:   "finds a Pareto front by rank, niche count and an external set",
		Tuned: agents.Preset{Topology: "torus:20x10", Evaluations: 50_000},
		Paper: agents.Preset{Topology: "complete:20", Generations: 80},
		New:   configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	cfg := Tuned()
	if s.Paper {
		cfg = Paper()
	}
	cfg.CrossoverRate = s.Probability("pc", "the probability of crossover", cfg.CrossoverRate)
	cfg.MutationRate = s.Probability("pm", "the probability that an individual is mutated", cfg.MutationRate)
	niche := "larger"
	if cfg.SmallerNiche {
		niche = "smaller"
	}
	cfg.SmallerNiche = s.Word("niche", "the niche count that wins between equal ranks", niche, "larger", "smaller") == "smaller"
	cfg.Elitist = s.Switch("elitist", "breed from a Pareto set that each cell keeps", cfg.Elitist)
	if cfg.Elitist {
		cfg.Migration = s.Probability("migration", "the probability that a cell takes in what its neighbours have found", Tuned().Migration)
	}
	cfg.SelectByOperator = s.Selection
	return New(cfg)
}
