package route

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// The names of the operators.
const (
	Sum         = "route-sum"
	RandomPath  = "random-path"
	Borrow      = "borrow"
	SharedNodes = "shared-nodes"
	Detour      = "detour"
	Detours     = "detours"
)

// Operators returns the fitness of a route in either encoding, and the
// operators for [Path] genomes. Those for priorities are in package
// permutation.
func Operators() operators.Set {
	paths := func(name, doc string, parents int, params ...operators.Param) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Problem: Name, Encodings: []operators.Encoding{Path}, Parents: parents, Params: params}
	}
	detourParams := func(span float64) []operators.Param {
		return []operators.Param{
			{Name: "span", Doc: "the most nodes that a detour explores", Default: span, Min: 4, Max: 1 << 24, Integer: true},
			{Name: "reach", Doc: "the most nodes that a straightening search settles", Default: 64, Min: 1, Max: 256, Integer: true},
			{Name: "straighten", Doc: "the probability that a detour is straightened", Default: 0.5, Max: 1},
		}
	}
	tries := operators.Param{Name: "tries", Doc: "how many detours are proposed", Default: 8, Min: 1, Max: 10000, Integer: true}

	return operators.Set{
		define(operators.Spec{Name: Sum, Doc: "adds up each objective's column along the route", Problem: Name},
			func(p *Problem, _ operators.Params) operators.Fitness { return p.sum }),
		define(paths(RandomPath, "grows a route at random", 0),
			func(p *Problem, _ operators.Params) operators.Initializer { return p.randomPath }),
		define(paths(SharedNodes, "takes the other parent's stretch between two shared nodes", 2),
			func(p *Problem, _ operators.Params) operators.Crossover { return p.sharedNodes }),
		define(paths(Borrow, "takes one stretch of the other parent, but never becomes its copy", 2, detourParams(128)...),
			func(p *Problem, params operators.Params) operators.Crossover { return p.detour(params).borrow }),
		define(paths(Detour, "replaces a stretch by a random one", 0, detourParams(1024)...),
			func(p *Problem, params operators.Params) operators.Mutation { return p.detour(params).mutate }),
		define(paths(Detours, "proposes several detours", 0, append(detourParams(1024), tries)...),
			func(p *Problem, params operators.Params) operators.LocalSearch {
				d, tries := p.detour(params), params.Int("tries")
				return func(g operators.Genome, rng *rand.Rand) []operators.Genome { return d.propose(g, tries, rng) }
			}),
	}
}

// define is [operators.Define] for an operator that reads a route problem.
func define[F operators.Func](spec operators.Spec, build func(*Problem, operators.Params) F) operators.Operator {
	return operators.Define(spec, func(encoded operators.Problem, params operators.Params) (F, error) {
		p, err := Decode(encoded)
		if err != nil {
			return nil, err
		}
		return build(p, params), nil
	})
}

func (p *Problem) detour(params operators.Params) detour {
	return detour{p, params.Int("span"), params.Int("reach"), params["straighten"]}
}

func (p *Problem) sum(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
	sums := make([]float64, len(p.Minimize))
	for _, arc := range p.Route(g) {
		for objective := range sums {
			sums[objective] += p.Cost(objective, arc)
		}
	}
	return operators.Cost(sums...), nil
}
