package route

import (
	"cmp"
	"slices"
)

// decode grows the route that a priority genome stands for: from the source,
// always on to the unvisited neighbour of highest priority, by the cheapest of
// parallel arcs. The paper stops there. On a real network that runs into dead
// ends, so decode backs out of them, and fails only if there is no route.
//
// A node that has been backed out of cannot lead to the target, and is not
// tried again. So this is a depth-first search, in O(arcs · log degree) time.
func (p *Problem) decode(priority []int32) (route []int32, ok bool) {
	lastIsBest := func(a, b int32) int {
		if c := cmp.Compare(priority[p.Arcs[a].To], priority[p.Arcs[b].To]); c != 0 {
			return c
		}
		return cmp.Or(cmp.Compare(p.guide[b], p.guide[a]), cmp.Compare(b, a))
	}
	visited := p.newTree(p.Source)
	defer visited.free()
	untried := make([]int32, 0, 512) // a stack of arcs

	for at := p.Source; at != p.Target; {
		top := len(untried)
		for arc, end := p.Out(at); arc < end; arc++ {
			if !visited.has(p.Arcs[arc].To) {
				untried = append(untried, arc)
			}
		}
		slices.SortFunc(untried[top:], lastIsBest)

		var arc int32
		for ; visited.has(at); at = p.Arcs[arc].To {
			if len(untried) == 0 {
				return nil, false
			}
			arc, untried = untried[len(untried)-1], untried[:len(untried)-1]
		}
		visited.set(at, arc)
	}
	return p.stretchTo(visited, p.Target), true
}
