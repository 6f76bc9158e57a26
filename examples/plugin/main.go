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
		operators.Define(operators.Spec{
			Name:    "longest-link",
			Doc:     "scores a route by its dearest link, such as the range that a vehicle needs",
			Problem: route.Name,
		}, longestLink),
		operators.Define(operators.Spec{
			Name:      "scramble",
			Doc:       "shuffles a run of genes",
			Encodings: []operators.Encoding{operators.Permutation},
			Params:    []operators.Param{{Name: "genes", Doc: "the length of the run", Default: 4, Min: 2, Max: 1000, Integer: true}},
		}, scramble),
	)
}

// longestLink is called once for each run, and the function that it returns
// once for each genome.
func longestLink(encoded operators.Problem, _ operators.Params) (operators.Fitness, error) {
	p, err := route.Decode(encoded)
	if err != nil {
		return nil, err
	}
	return func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		var longest float64
		for _, arc := range p.Route(g) {
			longest = max(longest, p.Cost(0, arc))
		}
		return operators.Cost(longest), nil
	}, nil
}

func scramble(_ operators.Problem, params operators.Params) (operators.Mutation, error) {
	genes := params.Int("genes")
	return func(g operators.Genome, rng *rand.Rand) operators.Genome {
		child := g.Clone() // other cells may hold g
		n := min(genes, child.Len())
		run := child.Ints[rng.IntN(child.Len()-n+1):][:n]
		rng.Shuffle(n, func(i, j int) { run[i], run[j] = run[j], run[i] })
		return child
	}, nil
}
