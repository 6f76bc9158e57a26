package operators

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
)

// A Kind says which of the function types an operator has.
type Kind string

// The kinds of operator.
const (
	KindInitializer Kind = "initializer"
	KindCrossover   Kind = "crossover"
	KindMutation    Kind = "mutation"
	KindLocalSearch Kind = "local-search"
	KindFitness     Kind = "fitness"
	KindProblem     Kind = "problem"
	KindFormatter   Kind = "formatter"
	KindSelection   Kind = "selection"
	KindAlgorithm   Kind = "algorithm"
	KindModel       Kind = "model"
)

// A Spec describes an operator, so that a run which it does not fit is
// refused before it starts.
type Spec struct {
	Name string // what users choose it by
	Doc  string // one line on what it does
	Kind Kind   // filled in by Define

	Problem   string     // the name of the problem that it reads; empty for any
	Encodings []Encoding // the genomes that it works on; empty for any
	// Parents is how many a crossover takes, where zero is any number, or how many
	// an algorithm gives its crossover, where zero is two.
	Parents int
	Params  []Param

	// The next fields are an algorithm's. A model has a Topology and Fields too.

	// Calls lists the run's operators that it calls, of the initializer, the crossover,
	// the mutation and the local search. It can always have genomes scored.
	Calls []Kind
	// Topology is the one that it runs on unless the user gives another, such as "moore:7x7".
	Topology string
	// Steps is the most that its rule may take in a generation. Zero means 100.
	Steps int
	// Fields declare a cell's state. [AlgorithmOf] fills them in.
	Fields Fields

	// Model is the rest of a model's description.
	Model Outline
}

// Genomes words s.Encodings, as in "bits or reals" or "any".
func (s Spec) Genomes() string {
	if len(s.Encodings) == 0 {
		return "any"
	}
	words := string(s.Encodings[0])
	for _, e := range s.Encodings[1:] {
		words += " or " + string(e)
	}
	return words
}

// A Role is a place for an operator in an algorithm. An algorithm may have
// several roles of one kind.
type Role struct {
	Name    string
	Kind    Kind
	Parents int // how many parents a crossover will be given
}

// Fits returns an error if the operator cannot play role r on problem p.
func (s Spec) Fits(r Role, p Problem) error {
	switch {
	case s.Kind != r.Kind:
		return fmt.Errorf("operator %q is of kind %s, not %s", s.Name, s.Kind, r.Kind)
	case s.Problem != "" && s.Problem != p.Name:
		return fmt.Errorf("operator %q is for %s problems, not %s", s.Name, s.Problem, p.Name)
	case len(s.Encodings) > 0 && !slices.Contains(s.Encodings, p.Encoding):
		return fmt.Errorf("operator %q works on %s genomes, not %s", s.Name, s.Genomes(), p.Encoding)
	case s.Kind == KindCrossover && s.Parents != 0 && s.Parents != r.Parents:
		return fmt.Errorf("operator %q takes %d parents, not %d", s.Name, s.Parents, r.Parents)
	}
	return nil
}

// Complete returns a value for every parameter of the operator: the given
// one, or else the default. An unknown name or a value out of range is an
// error.
func (s Spec) Complete(given Params) (Params, error) {
	all := make(Params, len(s.Params))
	for _, p := range s.Params {
		v, ok := given[p.Name]
		if !ok {
			v = p.Default
		}
		if err := p.Check(v); err != nil {
			return nil, fmt.Errorf("operator %q: %w", s.Name, err)
		}
		all[p.Name] = v
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, ok := all[name]; !ok {
			return nil, fmt.Errorf("operator %q has no parameter %q, only %q", s.Name, name, slices.Sorted(maps.Keys(all)))
		}
	}
	return all, nil
}

// A Param describes a numeric parameter.
type Param struct {
	Name     string
	Doc      string
	Default  float64
	Min, Max float64 // inclusive; any finite value is allowed if both are zero
	Integer  bool
}

// Range words the values that the parameter can take, as in "from 1 to 8".
func (p Param) Range() string {
	open := math.MaxFloat64
	if p.Integer {
		open = mostWhole
	}
	text := func(v float64) string { return strconv.FormatFloat(v, 'g', 10, 64) }
	switch {
	case p.Min == 0 && p.Max == 0, p.Min <= -open && p.Max >= open:
		return "any number"
	case p.Max >= open:
		return "from " + text(p.Min) + " up"
	case p.Min <= -open:
		return "at most " + text(p.Max)
	}
	return "from " + text(p.Min) + " to " + text(p.Max)
}

// Check returns an error if the parameter cannot take the value v.
func (p Param) Check(v float64) error {
	switch {
	case p.Integer && p.Max == mostWhole && v > mostWhole, p.Integer && p.Min == -mostWhole && v < -mostWhole:
		return fmt.Errorf("%s must be less than 2^53 in size, not %v", p.Name, v)
	case (p.Min != 0 || p.Max != 0) && (v < p.Min || v > p.Max):
		return fmt.Errorf("%s must be %s, not %v", p.Name, p.Range(), v)
	case !finite(v):
		return fmt.Errorf("%s must be a finite number, not %v", p.Name, v)
	case p.Integer && v != math.Trunc(v):
		return fmt.Errorf("%s must be a whole number, not %v", p.Name, v)
	}
	return nil
}

// Params holds the values of parameters, by name.
type Params map[string]float64

// Int returns the value of an integer parameter.
func (p Params) Int(name string) int { return int(p[name]) }
