package paths

import (
	"cmp"
	"math"
	"slices"
)

// DepthFirst returns the stretch from a node to the target that a depth-first
// search finds, or false if there is none. Arrange is given the open arcs that
// leave each node, and puts them in the reverse of the order in which to try
// them. It takes O(arcs) time, besides that of arrange.
func (g *Graph) DepthFirst(from int32, cost Cost, arrange func(arcs []int32)) (stretch []int32, ok bool) {
	visited := g.newTree(from)
	defer visited.Free()
	untried := make([]int32, 0, 512) // a stack of arcs

	for at := from; at != g.Target; {
		top := len(untried)
		for arc, end := g.Out(at); arc < end; arc++ {
			if !visited.Has(g.Arcs[arc].To) && !math.IsInf(cost(arc), 1) {
				untried = append(untried, arc)
			}
		}
		arrange(untried[top:])

		var arc int32
		for ; visited.Has(at); at = g.Arcs[arc].To {
			if len(untried) == 0 {
				return nil, false
			}
			arc, untried = untried[len(untried)-1], untried[:len(untried)-1]
		}
		visited.Set(at, arc)
	}
	return g.stretchTo(visited, g.Target), true
}

// Connected reports whether open arcs lead from the source to the target.
func (g *Graph) Connected(cost Cost) bool {
	_, ok := g.DepthFirst(g.Source, cost, func([]int32) {})
	return ok
}

// ByPriority returns the path that priorities of the nodes stand for: from the
// source, always on to the unvisited neighbour of highest priority, by the
// cheapest of parallel arcs. The papers stop there. On a real network that runs
// into dead ends, so this backs out of them, and fails only if there is no path.
// A node beyond the end of priority comes before all others.
func (g *Graph) ByPriority(priority []int32, cost Cost) (path []int32, ok bool) {
	rank := func(arc int32) int32 {
		if to := g.Arcs[arc].To; int(to) < len(priority) {
			return priority[to]
		}
		return math.MaxInt32
	}
	lastIsBest := func(a, b int32) int {
		if c := cmp.Compare(rank(a), rank(b)); c != 0 {
			return c
		}
		return cmp.Or(cmp.Compare(cost(b), cost(a)), cmp.Compare(b, a))
	}
	return g.DepthFirst(g.Source, cost, func(arcs []int32) { slices.SortFunc(arcs, lastIsBest) })
}
