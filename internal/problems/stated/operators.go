package stated

import (
	"cmp"
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
)

// mostLearned is the number of variables up to which learning a full covariance matrix is worth its time.
const mostLearned = 100

// Algorithm is the one that did best in the studies of docs/explanation/defaults.md, of those that call the problem's own operators.
func (in *instance) Algorithm() string {
	has := func(kind operators.Kind) bool { return in.own[kind].Name != "" }
	p := in.stated
	switch {
	case has(operators.KindLocalSearch):
		return in.FormerAlgorithm()
	case len(p.Objectives) > 1:
		return "moead"
	case p.Encoding != operators.Reals || has(operators.KindCrossover) || has(operators.KindMutation) || in.lack() != "":
		return "cga"
	case p.Length > mostLearned:
		return "de"
	}
	return "de-cma"
}

func (in *instance) FormerAlgorithm() string {
	if len(in.stated.Objectives) > 1 {
		return "mospea"
	}
	return "maga"
}

// Operators are the plugin's own under either preset, and the general ones where it has none.
func (in *instance) Operators(string) problem.OperatorSet {
	var fallback problem.OperatorSet
	if in.lack() == "" {
		fallback = problem.General(in.stated.Encoding)
	}
	return problem.OperatorSet{
		Encoding:    in.stated.Encoding,
		Initializer: cmp.Or(in.own[operators.KindInitializer].Name, fallback.Initializer),
		Competition: cmp.Or(in.own[operators.KindCrossover].Name, fallback.Competition),
		Crossover:   cmp.Or(in.own[operators.KindCrossover].Name, fallback.Crossover),
		Mutation:    cmp.Or(in.own[operators.KindMutation].Name, fallback.Mutation),
		LocalSearch: cmp.Or(in.own[operators.KindLocalSearch].Name, fallback.LocalSearch, problem.NoSearch),
		Lack:        in.lack(),
	}
}

// lack says why the stock operators do not suit the problem, or nothing if they do.
func (in *instance) lack() string {
	p := in.stated
	if problem.General(p.Encoding).Initializer == "" {
		usual := []string{string(operators.Bits), string(operators.Permutation), string(operators.Reals)}
		return fmt.Sprintf("its encoding is %q; give one of %s, or variables for integers and choices", p.Encoding, suggest.Quoted(usual))
	}
	if p.Length == 0 {
		return "it gives no length of its genomes; give that, or variables"
	}
	if p.Encoding == operators.Reals && len(p.Variables) == 0 {
		switch {
		case p.Min == p.Max:
			return "it gives no bounds on its genes; give a min and a max for all, or variables with their own"
		case math.IsInf(p.Max-p.Min, 0):
			return fmt.Sprintf("its genes are from %v to %v; give a finite min and max", p.Min, p.Max)
		}
	}
	return ""
}
