package job

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
)

// settings hands out the values of --set, and records every value in force,
// given or not. Its first error is kept for [settings.check].
type settings struct {
	given   map[string]any
	inForce map[string]any
	err     error
}

// setting returns the value given for key, or else def.
func setting[T any](s *settings, key string, def T, parse func(string) (T, error)) T {
	v := def
	if text, ok := s.given[key]; ok {
		var err error
		if v, err = parse(fmt.Sprint(text)); err != nil && s.err == nil {
			s.err = fmt.Errorf("--set %s=%v: %w", key, text, err)
		}
	}
	s.inForce[key] = v
	return v
}

func (s *settings) number(key string, p operators.Param) float64 {
	if _, ok := s.given[key]; !ok && s.err == nil && p.Check(p.Default) != nil {
		s.err = fmt.Errorf("--set %s=VALUE is needed, because its default does not do: %w", key, p.Check(p.Default))
	}
	return setting(s, key, p.Default, func(text string) (float64, error) {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return 0, fmt.Errorf("give a number, such as %v", p.Default)
		}
		return v, p.Check(v)
	})
}

func (s *settings) maga(cfg maga.Config) maga.Config {
	cfg.CrossoverRate = s.number("pc", operators.Param{Name: "pc", Default: cfg.CrossoverRate, Max: 1})
	cfg.MutationRate = s.number("pm", operators.Param{Name: "pm", Default: cfg.MutationRate, Max: 1})
	cfg.Elitist = setting(s, "elitist", cfg.Elitist, func(text string) (bool, error) {
		v, err := strconv.ParseBool(text)
		if err != nil {
			return v, errors.New("give true or false")
		}
		return v, nil
	})
	cfg.LocalLearning = setting(s, "learning", "wave", func(text string) (string, error) {
		if text != "wave" && text != "local" {
			return text, errors.New("give wave or local")
		}
		return text, nil
	}) == "local"
	return cfg
}

// params returns the parameters of the operator in a role.
func (s *settings) params(role string, spec operators.Spec) operators.Params {
	params := make(operators.Params)
	for _, p := range spec.Params {
		params[p.Name] = s.number(role+"."+p.Name, p)
	}
	return params
}

// check returns an error if a value was wrong, or if nothing asked for a key.
func (s *settings) check() error {
	for _, key := range slices.Sorted(maps.Keys(s.given)) {
		if _, ok := s.inForce[key]; !ok {
			return unknown("--set", "parameter", key, slices.Sorted(maps.Keys(s.inForce)))
		}
	}
	return s.err
}
