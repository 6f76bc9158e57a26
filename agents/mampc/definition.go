package mampc

import (
	"cmp"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "mampc",
		Doc:   "crosses several parents, and climbs before and after mutation",
		Tuned: agents.Preset{Topology: "torus:5x4", Evaluations: 200_000},
		Paper: agents.Preset{
			Topology:    "complete:100",
			Generations: 100,
			Encoding:    operators.Bits,
			// The crossover is the usual one for bits: diagonal, or two-point for two parents.
			Operators: map[string]string{
				agents.RoleInitializer: bits.Random,
				agents.RoleMutation:    bits.Flip,
				agents.RoleLocalSearch: bits.Flips,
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
	cfg.Parents = int(s.Number(operators.Param{
		Name: "parents", Doc: "how many take part in each crossover", Default: float64(cmp.Or(s.Parents, cfg.Parents)), Min: 2, Max: 1000, Integer: true,
	}))
	cfg.Climbs = int(s.Number(operators.Param{
		Name: "climbs", Doc: "the steps in each hill climb", Default: float64(cfg.Climbs), Max: 10000, Integer: true,
	}))
	cfg.Elitist = s.Switch("elitist", "breed from a Pareto set that each cell keeps", cfg.Elitist)
	if cfg.Elitist {
		cfg.Migration = s.Probability("migration", "the probability that a cell takes in what its neighbours have found", Tuned().Migration)
	}
	cfg.SelectByOperator = s.Selection
	return New(cfg)
}
