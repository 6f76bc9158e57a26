package route

import (
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/define"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// The names of the operators.
const (
	Sum         = "route-sum"
	RandomPath  = "random-path"
	Borrow      = "borrow"
	SharedNodes = "shared-nodes"
	Detour      = "detour"
	Detours     = "detours"

	DepthFirstPath = "depth-first-path"
	CommonNode     = "common-node"
	DepthFirstTail = "depth-first-tail"
)

// Operators returns the fitness of a route in either encoding, and the
// operators for [Path] genomes. Those for priorities are in package
// permutation.
func Operators() operators.Set {
	onPaths := func(name, doc string, parents int, params ...operators.Param) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Problem: Name, Encodings: []operators.Encoding{Path}, Parents: parents, Params: params}
	}
	detourParams := func(span int) []operators.Param { return paths.Detour{Span: span, Reach: 64, Straighten: 0.5}.Params() }
	tries := operators.Param{Name: "tries", Doc: "how many detours are proposed", Default: 8, Min: 1, Max: 10000, Integer: true}

	return operators.Set{
		define.For(Decode, operators.Spec{Name: Sum, Doc: "adds up each objective's column along the route", Problem: Name},
			func(p *Problem, _ operators.Params) operators.Fitness { return p.score }),
		define.For(Decode, onPaths(RandomPath, "grows a route at random", 0),
			func(p *Problem, _ operators.Params) operators.Initializer { return p.randomPath }),
		define.For(Decode, onPaths(SharedNodes, "takes the other parent's stretch between two shared nodes", 2),
			func(p *Problem, _ operators.Params) operators.Crossover { return p.sharedNodes }),
		define.For(Decode, onPaths(Borrow, "takes one stretch of the other parent, but never becomes its copy", 2, detourParams(128)...),
			func(p *Problem, params operators.Params) operators.Crossover { return p.detour(params).borrow }),
		define.For(Decode, onPaths(Detour, "replaces a stretch by a random one", 0, detourParams(1024)...),
			func(p *Problem, params operators.Params) operators.Mutation { return p.detour(params).mutate }),
		define.For(Decode, onPaths(Detours, "proposes several detours", 0, append(detourParams(1024), tries)...),
			func(p *Problem, params operators.Params) operators.LocalSearch {
				return operators.Mutation(p.detour(params).mutate).Tries(params.Int("tries"))
			}),
		define.For(Decode, onPaths(DepthFirstPath, "finds a route by a random depth-first search", 0),
			func(p *Problem, _ operators.Params) operators.Initializer { return p.depthFirstPath }),
		define.For(Decode, onPaths(CommonNode, "goes on as the other parent does from a node that both pass", 2),
			func(p *Problem, _ operators.Params) operators.Crossover { return p.commonNode }),
		define.For(Decode, onPaths(DepthFirstTail, "goes on from a random node by a random depth-first search", 0),
			func(p *Problem, _ operators.Params) operators.Mutation { return p.depthFirstTail }),
	}
}

func (p *Problem) detour(params operators.Params) detour {
	return detour{p, paths.NewDetour(params)}
}
