package route

// decode grows the route that a priority genome stands for: from the source,
// always on to the unvisited neighbour of highest priority, by the cheapest of
// parallel arcs. The paper stops there. On a real network that runs into dead
// ends, so decode backs out of them, and fails only if there is no route.
//
// A node that has been backed out of cannot lead to the target, and is not
// tried again. So each node is entered once, and its arcs are scanned once for
// each neighbour that is entered from it.
func (p *Problem) decode(priority []int32) (route []int32, ok bool) {
	visited := p.newMarks()
	defer visited.free()
	visited.set(p.Source, 0)

	for at := p.Source; at != p.Target; {
		const none = -1
		best := int32(none)
		for arc, end := p.Out(at); arc < end; arc++ {
			to := p.Arcs[arc].To
			if visited.has(to) {
				continue
			}
			if best == none || priority[to] > priority[p.Arcs[best].To] ||
				to == p.Arcs[best].To && p.guide[arc] < p.guide[best] {
				best = arc
			}
		}
		switch {
		case best != none:
			route = append(route, best)
			at = p.Arcs[best].To
			visited.set(at, 0)
		case len(route) == 0:
			return nil, false
		default:
			at = p.Arcs[route[len(route)-1]].From
			route = route[:len(route)-1]
		}
	}
	return route, true
}
