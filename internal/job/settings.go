package job

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators"
)

// settings hands out the values of --set, and records every value in force,
// given or not. Its first error is kept for [settings.check].
type settings struct {
	given   map[string]any
	preset  map[string]float64 // defaults of operators, by OPERATOR.NAME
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

// choice reads a key that has two values, of which the second sets v.
func (s *settings) choice(key string, v *bool, off, on any) {
	def := off
	if *v {
		def = on
	}
	*v = on == setting(s, key, def, func(text string) (any, error) {
		for _, word := range []any{off, on} {
			if strings.EqualFold(text, fmt.Sprint(word)) {
				return word, nil
			}
		}
		return def, fmt.Errorf("give %v or %v", off, on)
	})
}

// params returns the parameters of the operator in a role.
func (s *settings) params(role string, spec operators.Spec) operators.Params {
	params := make(operators.Params)
	for _, p := range spec.Params {
		if v, ok := s.preset[spec.Name+"."+p.Name]; ok {
			p.Default = v
		}
		params[p.Name] = s.number(role+"."+p.Name, p)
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
