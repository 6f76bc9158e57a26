package exact

import (
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// ShortestRoute returns the least value of the problem's first objective, by
// Dijkstra's algorithm. It ignores the limits.
func ShortestRoute(p *route.Problem) float64 { return network.Round(distances(p, 0)[p.Source]) }

// distances returns the least cost in one criterion from each node to the target.
func distances(p *route.Problem, criterion int) []float64 {
	g := backward{p, criterion, make([][]graph.Node, len(p.Nodes))}
	for _, a := range p.Arcs {
		g.tails[a.To] = append(g.tails[a.To], simple.Node(a.From))
	}
	tree, costs := path.DijkstraFrom(simple.Node(p.Target), g), make([]float64, len(p.Nodes))
	for v := range costs {
		costs[v] = tree.WeightTo(int64(v))
	}
	return costs
}

// backward shows gonum a problem's arcs turned round. Of parallel arcs it sees
// the cheapest.
type backward struct {
	*route.Problem
	criterion int
	tails     [][]graph.Node // of the arcs into each node
}

func (g backward) From(id int64) graph.Nodes { return iterator.NewOrderedNodes(g.tails[id]) }

func (g backward) Edge(from, to int64) graph.Edge {
	if _, ok := g.Weight(from, to); !ok {
		return nil
	}
	return simple.Edge{F: simple.Node(from), T: simple.Node(to)}
}

func (g backward) Weight(from, to int64) (float64, bool) {
	least := math.Inf(1)
	for arc, end := g.Between(int32(to), int32(from)); arc < end; arc++ {
		least = min(least, g.Cost(g.criterion, arc))
	}
	return least, !math.IsInf(least, 1)
}
