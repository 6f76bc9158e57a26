package route

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// These are the operators of He, Qi and Fan, "An Evolutionary Algorithm for the
// Multi-objective Shortest Path Problem", sections 3.1 and 3.3.

// searchFrom returns a stretch from a node of some route to the target, by a
// depth-first search that takes arcs in random order.
func (p *Problem) searchFrom(node int32, rng *rand.Rand) []int32 {
	stretch, _ := p.graph.DepthFirst(node, func(arcs []int32) []int32 {
		rng.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
		return arcs
	})
	return stretch
}

func (p *Problem) depthFirstPath(rng *rand.Rand) operators.Genome {
	return operators.Genome{Ints: p.searchFrom(p.Source, rng)}
}

// depthFirstTail keeps a route up to a random node, and searches on from there.
func (p *Problem) depthFirstTail(g operators.Genome, rng *rand.Rand) operators.Genome {
	if len(g.Ints) == 0 {
		return g
	}
	i := rng.IntN(len(g.Ints))
	return p.repair(slices.Concat(g.Ints[:i], p.searchFrom(p.graph.NodeAt(g.Ints, i), rng)))
}

// commonNode follows the first parent to a random node that both pass through,
// and the second from there. Parents that have none are not crossed.
func (p *Problem) commonNode(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	own, other := parents[0].Ints, parents[1].Ints
	inOwn, inOther := p.graph.Positions(own), p.graph.Positions(other)
	defer inOwn.Free()
	defer inOther.Free()
	var common []int32
	for _, arc := range own {
		if node := p.Arcs[arc].To; node != p.Target && inOther.Has(node) {
			common = append(common, node)
		}
	}
	if len(common) == 0 {
		return parents[0]
	}
	slices.Sort(common) // so that siblings cross at the same node
	node := common[rng.IntN(len(common))]
	return p.repair(slices.Concat(own[:inOwn.Get(node)], other[inOther.Get(node):]))
}

// repair cuts the largest loop out of a walk, until none is left.
func (p *Problem) repair(walk []int32) operators.Genome {
	for {
		start, end := 0, 0
		first := paths.NewMarks(len(p.Nodes))
		for i := range len(walk) + 1 {
			node := p.graph.NodeAt(walk, i)
			if at := int(first.Get(node)); at < 0 {
				first.Set(node, int32(i))
			} else if i-at > end-start {
				start, end = at, i
			}
		}
		first.Free()
		if start == end {
			return operators.Genome{Ints: walk}
		}
		walk = slices.Delete(walk, start, end)
	}
}
