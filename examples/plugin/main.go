// Plugin is an example of a separately built operator plugin. It offers a
// fitness for routes and a mutation for permutations:
//
//	go build -o myplugin ./examples/plugin
//	vicinity route --plugin ./myplugin --fitness longest-link
//	vicinity route --plugin ./myplugin --preset paper --mutation scramble --set mutation.genes=6
package main

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/plugins"
)

func main() {
	plugins.Serve(
		operators.FitnessOf(operators.Spec{
			Name:    "longest-link",
			Doc:     "scores a route by its dearest link, such as the range that a vehicle needs",
			Problem: route.Name,
		}, route.Decode, longestLink),
		operators.MutationOf(operators.Spec{
			Name:      "scramble",
			Doc:       "shuffles a run of genes",
			Encodings: []operators.Encoding{operators.Permutation},
		}, operators.Undecoded, scramble),
	)
}

func longestLink(p *route.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	longest := make([]float64, len(p.Minimize))
	for _, arc := range p.Route(g) {
		for i := range longest {
			longest[i] = max(longest[i], p.Cost(i, arc))
		}
	}
	return operators.Cost(longest...), nil
}

type scrambleParams struct {
	Genes int `default:"4" min:"2" max:"1000" doc:"the length of the run"`
}

func scramble(_ operators.Problem, g operators.Genome, params scrambleParams, rng *rand.Rand) operators.Genome {
	child := g.Clone() // other cells may hold g
	n := min(params.Genes, child.Len())
	run := child.Ints[rng.IntN(child.Len()-n+1):][:n]
	rng.Shuffle(n, func(i, j int) { run[i], run[j] = run[j], run[i] })
	return child
}
