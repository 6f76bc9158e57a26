package problem

import (
	"cmp"
	"maps"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// An OperatorSet is an encoding, and the name of an operator for each role but the fitness.
type OperatorSet struct {
	Encoding                                                   operators.Encoding
	Initializer, Competition, Crossover, Mutation, LocalSearch string
	// Params replace the defaults of operators and algorithms, by OPERATOR.NAME or ALGORITHM.NAME.
	Params map[string]float64
	// Lack says why a role has no operator, and what would give it one.
	Lack string
}

// NoSearch names the stock local search that proposes nothing, for a problem that has none.
const NoSearch = "no-search"

// For returns the name of the operator for a role, or nothing if the set has none.
func (s OperatorSet) For(role operators.Role) string {
	if role.Name == agents.RoleCrossover && role.Parents == 2 && s.Crossover == bits.Diagonal {
		return bits.TwoPoint // MA-MPC's baseline
	}
	return map[string]string{
		agents.RoleInitializer: s.Initializer,
		agents.RoleCompetition: s.Competition,
		agents.RoleCrossover:   s.Crossover,
		agents.RoleMutation:    s.Mutation,
		agents.RoleLocalSearch: s.LocalSearch,
	}[role.Name]
}

// General returns the stock operators that know only an encoding. It names none for an encoding of a problem's own.
func General(e operators.Encoding) OperatorSet {
	set := general[e]
	set.Encoding = e
	return set
}

// Versatile returns the set with the general crossover and mutation replaced: by those that an algorithm
// prefers for the encoding, or else by those that suit most problems. The problem may be zero.
func (s OperatorSet) Versatile(p operators.Problem, algorithm agents.Preset) OperatorSet {
	better, general := versatile[s.Encoding], general[s.Encoding]
	if algorithm.Encoding == s.Encoding {
		better.Crossover = cmp.Or(algorithm.Operators[agents.RoleCrossover], better.Crossover)
		better.Mutation = cmp.Or(algorithm.Operators[agents.RoleMutation], better.Mutation)
	}
	if s.Crossover == general.Crossover {
		s.Crossover = better.Crossover
	}
	if s.Mutation == general.Mutation {
		s.Mutation = better.Mutation
	}

	s.Params = maps.Collect(maps.All(s.Params))
	if p.Length > 0 {
		s.Params[bits.Flip+".rate"] = 1 / float64(p.Length)
	}
	if len(p.Objectives) > 1 { // a whole front leaves no evaluations for the finest steps
		s.Params[reals.Nudge+".scales"] = 12
	}
	return s
}

var versatile = map[operators.Encoding]OperatorSet{
	operators.Permutation: {Crossover: permutation.Recombine, Mutation: permutation.Rearrange},
	operators.Bits:        {Crossover: bits.PointsOrUniform, Mutation: bits.Flip},
	operators.Reals:       {Crossover: reals.SBXOrLine, Mutation: reals.Nudge},
}

var general = map[operators.Encoding]OperatorSet{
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
