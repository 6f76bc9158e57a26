package problem

import (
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
	// Params replace the defaults of operators, by OPERATOR.NAME.
	Params map[string]float64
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
