package tsp

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/define"
)

// The names of the operators.
const (
	Length       = "tour-length"
	EdgeAssembly = "edge-assembly"
	DoubleBridge = "double-bridge"
	Descent      = "2-or-opt"
)

// Operators returns the fitness of a tour, and the operators that know its distances. Those of package permutation fit too.
func Operators() operators.Set {
	spec := func(name, doc string, parents int, params ...operators.Param) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Problem: Name, Encodings: []operators.Encoding{operators.Permutation}, Parents: parents, Params: params}
	}
	children := operators.Param{Name: "children", Doc: "the most that are assembled, to choose one from", Default: 30, Min: 1, Max: 10000, Integer: true}
	kicks := operators.Param{Name: "kicks", Doc: "how many are tried", Default: 30, Min: 1, Max: 1e6, Integer: true}

	return operators.Set{
		define.For(Decode, spec(Length, "adds up the distances around the tour", 0),
			func(p *Problem, _ operators.Params) operators.Fitness { return p.score }),
		define.For(Decode, spec(EdgeAssembly, "takes a cycle of the other parent's edges, and joins the subtours (EAX)", 2, children),
			func(p *Problem, params operators.Params) operators.Crossover {
				return assembly{p, params.Int("children")}.cross
			}),
		define.For(Decode, spec(DoubleBridge, "kicks the tour and descends, and keeps what is no longer", 0, kicks),
			func(p *Problem, params operators.Params) operators.Mutation {
				return kicking{p, params.Int("kicks")}.mutate
			}),
		define.For(Decode, spec(Descent, "shortens the tour by 2-opt and Or-opt moves, while it can", 0),
			func(p *Problem, _ operators.Params) operators.LocalSearch { return p.descend }),
	}
}

func (p *Problem) score(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
	return operators.Cost(p.Length(g.Ints)), nil
}
