package paths

import "slices"

// DepthFirst returns the stretch from a node to the target that a depth-first
// search finds, or false if there is none. Arrange is given the arcs that leave
// each node. It moves those to be tried to the front, last first, and returns
// them. The search takes O(arcs) time, besides that of arrange.
func (g *Graph) DepthFirst(from int32, arrange func(arcs []int32) []int32) (stretch []int32, ok bool) {
	visited := g.newTree(from)
	defer visited.Free()
	untried := make([]int32, 0, 512) // a stack of arcs

	for at := from; at != g.Target; {
		top := len(untried)
		for arc, end := g.Out(at); arc < end; arc++ {
			if !visited.Has(g.Arcs[arc].To) {
				untried = append(untried, arc)
			}
		}
		untried = untried[:top+len(arrange(untried[top:]))]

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

// Connected reports whether arcs that are not closed lead from the source to the target.
func (g *Graph) Connected(closed func(arc int32) bool) bool {
	_, ok := g.DepthFirst(g.Source, func(arcs []int32) []int32 { return slices.DeleteFunc(arcs, closed) })
	return ok
}
