package job

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
)

// settings hands out the values of --set, and records every value in force,
// given or not. Its first error is kept for [settings.check].
type settings struct {
	given   map[string]any
	preset  map[string]float64 // the problem's defaults, by OPERATOR.NAME or ALGORITHM.NAME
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
		v, err := operators.ParseValue(text)
		if err != nil {
			return 0, fmt.Errorf("give a number, such as %v", p.Default)
		}
		return v, p.Check(v)
	})
}

// suited returns an algorithm's parameter with the default that the problem gives it.
func (s *settings) suited(algorithm string, p agents.Parameter) agents.Parameter {
	if v, ok := s.preset[algorithm+"."+p.Name]; ok {
		p.Default = v
	}
	return p
}

// parameter returns the value of an algorithm's, as [agents.Setup.Read] does.
func (s *settings) parameter(p agents.Parameter) float64 {
	if p.Words == nil {
		return s.number(p.Name, p.Param)
	}
	byDefault := p.Words[int(p.Default)]
	word := setting(s, p.Name, byDefault, func(text string) (string, error) {
		for _, word := range p.Words {
			if strings.EqualFold(text, word) {
				return word, nil
			}
		}
		return byDefault, fmt.Errorf("give %s", strings.Join(p.Words, " or "))
	})
	if word == "true" || word == "false" { // which a configuration holds without quotes
		s.inForce[p.Name] = word == "true"
	}
	return float64(slices.Index(p.Words, word))
}

// params returns the parameters of an operator, whose keys begin with a prefix.
func (s *settings) params(prefix string, spec operators.Spec) operators.Params {
	params := make(operators.Params)
	for _, p := range spec.Params {
		if v, ok := s.preset[spec.Name+"."+p.Name]; ok {
			p.Default = v
		}
		params[p.Name] = s.number(prefix+p.Name, p)
	}
	return params
}

// check returns an error if a value was wrong, or if nothing asked for a key.
func (s *settings) check() error {
	for _, key := range slices.Sorted(maps.Keys(s.given)) {
		if _, ok := s.inForce[key]; !ok {
			return suggest.Unknown("--set", "parameter", key, slices.Sorted(maps.Keys(s.inForce)))
		}
	}
	return s.err
}
