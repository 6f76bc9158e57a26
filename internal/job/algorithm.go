package job

import (
	"cmp"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/agents/mampc"
	"github.com/vicinity-evo/vicinity/agents/mospea"
	"github.com/vicinity-evo/vicinity/agents/priga"
	"github.com/vicinity-evo/vicinity/operators"
)

// algorithm returns the named algorithm with the values of --set. Parents is the
// number that the crossover takes, or zero for any. Local makes the local forms the default,
// since a wave has every cell wait for all others.
func (s *settings) algorithm(name string, asPublished, local bool, parents int) agents.Algorithm {
	switch name {
	case "maga":
		cfg := either(asPublished, maga.Paper, maga.Tuned)
		cfg.LocalLearning, cfg.LocalExtremes = local, local
		s.rates(&cfg.CrossoverRate, &cfg.MutationRate)
		s.choice("elitist", &cfg.Elitist, false, true)
		s.choice("learning", &cfg.LocalLearning, "wave", "local")
		s.choice("extremes", &cfg.LocalExtremes, "wave", "local")
		return maga.New(cfg)
	case "mospea":
		cfg := either(asPublished, mospea.Paper, mospea.Tuned)
		s.rates(&cfg.CrossoverRate, &cfg.MutationRate)
		s.choice("niche", &cfg.SmallerNiche, "larger", "smaller")
		s.elitism(&cfg.Elitist, &cfg.Migration, mospea.Tuned().Migration)
		return mospea.New(cfg)
	case "priga":
		cfg := either(asPublished, priga.Paper, priga.Tuned)
		cfg.LocalExtremes = local
		s.rates(&cfg.CrossoverRate, &cfg.MutationRate)
		s.choice("extremes", &cfg.LocalExtremes, "wave", "local")
		s.elitism(&cfg.Elitist, &cfg.Migration, priga.Tuned().Migration)
		return priga.New(cfg)
	}
	cfg := either(asPublished, mampc.Paper, mampc.Tuned)
	s.rates(&cfg.CrossoverRate, &cfg.MutationRate)
	cfg.Parents = int(s.number("parents", operators.Param{Name: "parents", Default: float64(cmp.Or(parents, cfg.Parents)), Min: 2, Max: 1000, Integer: true}))
	cfg.Climbs = int(s.number("climbs", operators.Param{Name: "climbs", Default: float64(cfg.Climbs), Max: 10000, Integer: true}))
	s.elitism(&cfg.Elitist, &cfg.Migration, mampc.Tuned().Migration)
	return mampc.New(cfg)
}

func either[T any](first bool, a, b func() T) T {
	if first {
		return a()
	}
	return b()
}

func (s *settings) rates(crossover, mutation *float64) {
	*crossover = s.number("pc", operators.Param{Name: "pc", Default: *crossover, Max: 1})
	*mutation = s.number("pm", operators.Param{Name: "pm", Default: *mutation, Max: 1})
}

// elitism reads the migration only where it has an effect.
func (s *settings) elitism(elitist *bool, migration *float64, usual float64) {
	if s.choice("elitist", elitist, false, true); *elitist {
		*migration = s.number("migration", operators.Param{Name: "migration", Default: usual, Max: 1})
	}
}
