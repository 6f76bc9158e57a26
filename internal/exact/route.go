// Package exact has the exact solvers that results are measured against. No
// operator or algorithm may import it.
package exact

import (
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/vicinity-evo/vicinity/operators/route"
)

// ShortestRoute returns the least value of the problem's first objective, by
// Dijkstra's algorithm.
func ShortestRoute(p *route.Problem) float64 {
	return path.DijkstraFrom(simple.Node(p.Source), arcs{p}).WeightTo(int64(p.Target))
}

// Gap returns how much worse cost is than the optimum, as a share of the
// optimum. It is zero if they differ only by rounding, as the costs of equally
// good routes can, and infinite if only the optimum is zero.
func Gap(cost, optimum float64) float64 {
	const rounding = 1e-12
	if cost-optimum <= rounding*optimum {
		return 0
	}
	return (cost - optimum) / optimum
}

// arcs shows gonum a problem's arcs without copying them. Of parallel arcs it
// sees the cheapest.
type arcs struct{ *route.Problem }

func (g arcs) From(id int64) graph.Nodes {
	var nodes []graph.Node
	for arc, end := g.Out(int32(id)); arc < end; arc++ {
		nodes = append(nodes, simple.Node(g.Arcs[arc].To))
	}
	return iterator.NewOrderedNodes(nodes)
}

func (g arcs) Edge(from, to int64) graph.Edge {
	if _, ok := g.Weight(from, to); !ok {
		return nil
	}
	return simple.Edge{F: simple.Node(from), T: simple.Node(to)}
}

func (g arcs) Weight(from, to int64) (float64, bool) {
	least := math.Inf(1)
	for arc, end := g.Between(int32(from), int32(to)); arc < end; arc++ {
		least = min(least, g.Cost(0, arc))
	}
	return least, !math.IsInf(least, 1)
}
