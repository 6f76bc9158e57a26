package flow

import (
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/define"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// The names of the operators.
const (
	Sum      = "flow-sum"
	Random   = "random-flow"
	Merge    = "merge-paths"
	Reroute  = "reroute"
	Reroutes = "reroutes"

	BlindReroute = "blind-reroute"
)

// Operators returns the fitness of a flow in either encoding, and the operators
// for [Paths] genomes. Those for priorities are in package permutation.
func Operators() operators.Set {
	onPaths := func(name, doc string, params ...operators.Param) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Problem: Name, Encodings: []operators.Encoding{Paths}, Params: params}
	}
	detour := paths.Detour{Span: 1024, Reach: 128, Straighten: 0.5}
	rerouteParams := func(more ...operators.Param) []operators.Param {
		detours := operators.Param{Name: "detours", Doc: "how many detours a rerouting tries", Default: 3, Min: 1, Max: 1000, Integer: true}
		return append(append(detour.Params(), detours), more...)
	}
	tries := operators.Param{Name: "tries", Doc: "how many reroutings are proposed", Default: 4, Min: 1, Max: 10000, Integer: true}

	return operators.Set{
		define.For(Decode, operators.Spec{Name: Sum, Doc: "adds up the flow and the cost after each path", Problem: Name},
			func(p *Problem, _ operators.Params) operators.Fitness { return p.score }),
		define.For(Decode, onPaths(Random, "fills random paths until no more can flow"),
			func(p *Problem, _ operators.Params) operators.Initializer { return p.randomFlow }),
		define.For(Decode, onPaths(Merge, "takes the paths of all parents, cheapest first"),
			func(p *Problem, _ operators.Params) operators.Crossover { return p.merge }),
		define.For(Decode, onPaths(Reroute, "drops or adds paths, and moves flow onto detours", rerouteParams()...),
			func(p *Problem, params operators.Params) operators.Mutation { return p.reroute(params).mutate }),
		define.For(Decode, onPaths(Reroutes, "proposes several reroutings", rerouteParams(tries)...),
			func(p *Problem, params operators.Params) operators.LocalSearch {
				return operators.Mutation(p.reroute(params).mutate).Tries(params.Int("tries"))
			}),
		define.For(Decode, onPaths(BlindReroute, "reroutes and reorders paths with no regard to their cost", detour.Params()...),
			func(p *Problem, params operators.Params) operators.Mutation {
				return blindReroute{p, paths.NewDetour(params)}.mutate
			}),
	}
}

func (p *Problem) reroute(params operators.Params) reroute {
	return reroute{p, paths.NewDetour(params), params.Int("detours")}
}
