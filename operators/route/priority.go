package route

import (
	"cmp"
	"slices"
)

// decode grows the route that a priority genome stands for: from the source,
// always on to the unvisited neighbour of highest priority, by the cheapest of
// parallel arcs. The paper stops there. On a real network that runs into dead
// ends, so decode backs out of them, which makes it a depth-first search.
func (p *Problem) decode(priority []int32) []int32 {
	lastIsBest := func(a, b int32) int {
		if c := cmp.Compare(priority[p.Arcs[a].To], priority[p.Arcs[b].To]); c != 0 {
			return c
		}
		return cmp.Or(cmp.Compare(p.Cost(0, b), p.Cost(0, a)), cmp.Compare(b, a))
	}
	route, _ := p.graph.DepthFirst(p.Source, func(arcs []int32) []int32 {
		slices.SortFunc(arcs, lastIsBest)
		return arcs
	})
	return route
}
