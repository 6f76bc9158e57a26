// Turns is a plugin with a fitness that Dijkstra's algorithm gets wrong: each turn from one road
// onto another costs extra, so what a link costs depends on the link before it.
//
//	go build -o turns ./examples/turns
//	vicinity route examples/turns/town.csv --from A1 --to D4 --minimize minutes --plugin ./turns --fitness turns
package main

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/plugins"
)

var turns = operators.FitnessOf(operators.Spec{
	Name:    "turns",
	Doc:     "adds a penalty to the first objective wherever the column road changes; without one, at every node",
	Problem: route.Name,
}, route.Decode, score)

func main() { plugins.Serve(turns) }

type params struct {
	Penalty float64 `default:"3" min:"0" doc:"the cost of a turn"`
}

func score(p *route.Problem, g operators.Genome, params params, _ *rand.Rand) (operators.Score, error) {
	road := slices.IndexFunc(p.Columns, func(c network.Column) bool { return c.Name == "road" })
	arcs := p.Route(g)
	objectives := p.Sums(arcs)[:len(p.Minimize)]
	for i := 1; i < len(arcs); i++ {
		if road < 0 || p.Columns[road].Values[p.Arcs[arcs[i-1]].Link] != p.Columns[road].Values[p.Arcs[arcs[i]].Link] {
			objectives[0] += params.Penalty
		}
	}
	return operators.Cost(objectives...), nil
}
