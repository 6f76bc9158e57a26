package stated

import (
	"cmp"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// general holds the stock operators for what a plugin leaves out, by encoding.
var general = map[operators.Encoding]problem.OperatorSet{
	operators.Permutation: {
		Initializer: permutation.Random, Competition: permutation.Occupation,
		Crossover: permutation.PMX, Mutation: permutation.Swap, LocalSearch: permutation.NeighbourBased,
	},
	operators.Bits: {
		Initializer: bits.Random, Competition: bits.TwoPoint,
		Crossover: bits.Diagonal, Mutation: bits.Flip, LocalSearch: bits.Flips,
	},
	operators.Reals: {
		Initializer: reals.Random, Competition: reals.Blend,
		Crossover: reals.Blend, Mutation: reals.Nudge, LocalSearch: reals.Nudges,
	},
}

// Operators are the plugin's own under either preset, and the general ones where it has none.
func (in *instance) Operators(string) problem.OperatorSet {
	p := in.stated
	fallback := general[p.Encoding]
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
