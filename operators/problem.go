package operators

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// A Problem is all that the runtime and the plugin boundary know about what
// is being solved.
type Problem struct {
	// Name says how Data is to be read, for example "route".
	Name string
	// Data is the instance. Each provider of operators receives it once.
	Data []byte

	// Encoding is the kind of genome.
	Encoding Encoding
	// Length is the number of genes, or zero if that varies.
	Length int
	// Min and Max bound every real gene, unless they are equal.
	Min, Max float64
	// Variables, in place of those, describes each real gene. A [Statement] that gives them may leave out
	// the encoding and the length. One without a name is called x1, x2 and so on.
	Variables []Variable
	// Objectives names the objectives of every point.
	Objectives []string
	// Maximize names those of which more is better. A fitness gives them in their own sign, as do Optimum and Front.
	// Every other operator sees scores as [Problem.Minimised] returns them.
	Maximize []string

	// Optimum, if not nil, is the best value that the one objective can take. For several objectives,
	// Front holds points of the true Pareto front. A run's result is measured against them, and no
	// operator is shown them.
	Optimum *float64
	Front   [][]float64

	// The remaining fields are not sent to plugins.

	// Valid, if not nil, says why a genome of the right length and encoding
	// is still not a solution.
	Valid func(Genome) error
	// Violation, if not nil, is added to that of every point of a genome. It
	// keeps constraints in force under a fitness that does not know them.
	Violation func(Genome) float64
	// Convex says that a mixture of two solutions is a solution, with that
	// mixture of their two objectives. A run then keeps only the corners of
	// the front, since they give all of it.
	Convex bool

	parsed map[reflect.Type]any
}

// Parsed returns parse(p). The operators of one session share the result, so
// that a large instance is decoded and held in memory once. It is for use
// while an operator is being built.
func Parsed[T any](p Problem, parse func(Problem) (T, error)) (T, error) {
	key := reflect.TypeFor[T]()
	if v, ok := p.parsed[key].(T); ok {
		return v, nil
	}
	v, err := parse(p)
	if err == nil && p.parsed != nil {
		p.parsed[key] = v
	}
	return v, err
}

// CheckGenome returns an error if g is not a genome of p.
func (p Problem) CheckGenome(g Genome) error {
	if p.Length > 0 && g.Len() != p.Length {
		return fmt.Errorf("it has %d genes, not %d", g.Len(), p.Length)
	}
	if err := p.Encoding.check(g); err != nil {
		return err
	}
	if err := p.checkReals(g.Reals); err != nil {
		return err
	}
	if p.Valid != nil {
		return p.Valid(g)
	}
	return nil
}

func (p *Problem) checkReals(genes []float64) error {
	for i := range min(len(p.Variables), len(genes)) {
		if err := p.Variables[i].checkValue(genes[i]); err != nil {
			return err
		}
	}
	least, most := -math.MaxFloat64, math.MaxFloat64
	if p.Min < p.Max {
		least, most = max(p.Min, least), min(p.Max, most)
	}
	for i, v := range genes {
		if v >= least && v <= most {
			continue
		}
		if !finite(v) {
			return fmt.Errorf("gene %d is %v", i, v)
		}
		return fmt.Errorf("gene %d is %v, not from %v to %v", i, v, p.Min, p.Max)
	}
	return nil
}

func (e Encoding) check(g Genome) error {
	if e == Reals && len(g.Ints) > 0 || (e == Permutation || e == Bits) && len(g.Reals) > 0 {
		return fmt.Errorf("its genes are of the wrong type for the encoding %q", e)
	}
	switch e {
	case Permutation:
		seen := make([]bool, len(g.Ints))
		for i, v := range g.Ints {
			if v < 0 || int(v) >= len(seen) || seen[v] {
				return fmt.Errorf("gene %d is %d, but a permutation holds each of 0 to %d once", i, v, len(seen)-1)
			}
			seen[v] = true
		}
	case Bits:
		for i, v := range g.Ints {
			if v != 0 && v != 1 {
				return fmt.Errorf("gene %d is %d, not 0 or 1", i, v)
			}
		}
	}
	return nil
}

// CheckScore returns an error if s is not a score of p.
func (p Problem) CheckScore(s Score) error {
	if len(s) == 0 {
		return errors.New("it has no point")
	}
	for _, point := range s {
		if len(point.Objectives) != len(p.Objectives) {
			return fmt.Errorf("it has %d objectives, not %d", len(point.Objectives), len(p.Objectives))
		}
		for i, v := range point.Objectives {
			if math.IsNaN(v) || !finite(v) && !(point.Violation > 0) {
				return fmt.Errorf("objective %q is %v; return a finite value, or an infinite one with a violation above 0", p.Objectives[i], v)
			}
		}
		if math.IsNaN(point.Violation) {
			return errors.New("its violation is NaN; return a number, which is above 0 if the solution is infeasible")
		}
	}
	return nil
}

// checkKnown returns an error unless the optimum or the front suits the objectives.
func (p Problem) checkKnown() error {
	for _, name := range p.Maximize {
		if !slices.Contains(p.Objectives, name) {
			return fmt.Errorf("it maximises %q; name one of its objectives, %q", name, p.Objectives)
		}
	}
	switch {
	case p.Optimum != nil && len(p.Objectives) > 1:
		return fmt.Errorf("it gives one optimum for %d objectives; give a front", len(p.Objectives))
	case len(p.Front) > 0 && len(p.Objectives) == 1:
		return errors.New("it gives a front for one objective; give an optimum")
	case p.Optimum != nil && !finite(*p.Optimum):
		return fmt.Errorf("its optimum is %v; give a finite number, or none", *p.Optimum)
	}
	for i, point := range p.Front {
		if len(point) != len(p.Objectives) || slices.ContainsFunc(point, func(v float64) bool { return !finite(v) }) {
			return fmt.Errorf("point %d of its front is %v; give a finite number for each of %q", i, point, p.Objectives)
		}
	}
	return nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
