package stated

import (
	"cmp"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/operators"
)

// Operators are the plugin's own under either preset, and the general ones where it has none.
func (in *instance) Operators(string) problem.OperatorSet {
	p := in.stated
	fallback := problem.General(p.Encoding)
	if p.Length == 0 || p.Encoding == operators.Reals && p.Min == p.Max {
		fallback = problem.OperatorSet{} // the stock operators need a length, and bounds on real genes
	}
	return problem.OperatorSet{
		Encoding:    p.Encoding,
		Initializer: cmp.Or(in.own[operators.KindInitializer].Name, fallback.Initializer),
		Competition: cmp.Or(in.own[operators.KindCrossover].Name, fallback.Competition),
		Crossover:   cmp.Or(in.own[operators.KindCrossover].Name, fallback.Crossover),
		Mutation:    cmp.Or(in.own[operators.KindMutation].Name, fallback.Mutation),
		LocalSearch: cmp.Or(in.own[operators.KindLocalSearch].Name, fallback.LocalSearch, problem.NoSearch),
	}
}
