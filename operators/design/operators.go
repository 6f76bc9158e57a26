package design

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/define"
)

// The names of the operators.
const (
	CostDelay = "cost-delay"
	Random    = "random-design"
	Feasible  = "feasible-design"
	Rewire    = "rewire"
	Rewirings = "rewirings"
)

// Operators returns the fitness of a design, and operators that know its links.
// Those that know only bits are in package bits.
func Operators() operators.Set {
	spec := func(name, doc string, params ...operators.Param) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Problem: Name, Encodings: []operators.Encoding{operators.Bits}, Params: params}
	}
	samples := operators.Param{
		Name: "samples", Doc: "about the most samples of one design's reliability",
		Default: float64(DefaultEffort.Samples), Min: 1024, Max: 1 << 26, Integer: true,
	}
	exact := operators.Param{
		Name: "exact", Doc: "the most steps of the exact reliability of a design near the limit; 0 only samples",
		Default: float64(DefaultEffort.Exact), Max: 1 << 26, Integer: true,
	}
	thrift := func(def float64) operators.Param {
		return operators.Param{Name: "thrift", Doc: "the probability that only a change to cheaper links will do", Default: def, Max: 1}
	}
	tries := operators.Param{Name: "tries", Doc: "how many rewirings are proposed", Default: 4, Min: 1, Max: 10000, Integer: true}

	return operators.Set{
		define.For(Decode, spec(CostDelay, "scores cost and mean delay, within capacity and reliability", samples, exact),
			func(p *Problem, params operators.Params) operators.Fitness {
				return p.fitness(Effort{params.Int("samples"), params.Int("exact")})
			}),
		define.For(Decode, spec(Random, "gives each node a few random links"),
			func(p *Problem, _ operators.Params) operators.Initializer { return p.randomDesign }),
		define.For(Decode, spec(Feasible, "builds about half of the links at random, until a design keeps the limits"),
			func(p *Problem, _ operators.Params) operators.Initializer { return p.feasibleDesign() }),
		define.For(Decode, spec(Rewire, "adds, removes, moves, crosses over or resizes a few links", thrift(0)),
			func(p *Problem, params operators.Params) operators.Mutation {
				return rewiring{p, params["thrift"]}.mutate
			}),
		define.For(Decode, spec(Rewirings, "proposes several rewirings", thrift(0.75), tries),
			func(p *Problem, params operators.Params) operators.LocalSearch {
				return operators.Mutation(rewiring{p, params["thrift"]}.mutate).Tries(params.Int("tries"))
			}),
	}
}

func (p *Problem) fitness(e Effort) operators.Fitness {
	judge := p.NewJudge(e)
	return func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		return operators.Score{judge.Point(g)}, nil
	}
}
