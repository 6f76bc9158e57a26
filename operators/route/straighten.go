package route

import "slices"

// straighten improves a route from its from'th arc until only tail arcs are
// left, by overlapping local searches that each settle at most reach nodes.
func (p *Problem) straighten(route []int32, from, tail, reach int) []int32 {
	position := p.positions(route)
	for i := from; i < len(route)-tail; {
		stretch, j := p.shortcut(route, position, i, reach)
		if !slices.Equal(stretch, route[i:j]) {
			route = p.Join(route[:i], stretch, route[j:]).Ints
			position.free()
			position = p.positions(route)
		}
		i += max(1, (len(stretch)+1)/2)
	}
	position.free()
	return route
}

// shortcut settles the reach nodes that are cheapest to get to from the
// route's i'th node, and returns the stretch to the furthest of the route's
// nodes among them, the j'th.
//
// However small the network, the stretch replaces at most half of the route's
// arcs and the search does not enter the rest of the route. So it is never a
// search from source to target.
func (p *Problem) shortcut(route []int32, position *marks, i, reach int) (stretch []int32, j int) {
	type label struct {
		arc  int32
		cost float64
	}
	last := min(i+len(route)/2, len(route))
	settled := p.newTree(p.nodeAt(route, i))
	defer settled.free()
	slot := p.newMarks() // of each open node in open
	defer slot.free()
	open := make([]label, 0, 128)

	node, cost := settled.root, 0.0
	for j = i; reach > 0 && j < last; reach-- {
		for arc, end := p.Out(node); arc < end; arc++ {
			to := p.Arcs[arc].To
			if settled.has(to) {
				continue
			}
			if at := int(position.get(to)); at >= 0 && (at < i || at > last) {
				continue
			}
			l := label{arc, cost + p.guide[arc]}
			if k := slot.get(to); k < 0 {
				slot.set(to, int32(len(open)))
				open = append(open, l)
			} else if l.cost < open[k].cost {
				open[k] = l
			}
		}
		if len(open) == 0 {
			break
		}

		// So few nodes are open that a scan is faster than a heap.
		k, least := 0, open[0].cost
		for m, l := range open {
			if l.cost < least {
				k, least = m, l.cost
			}
		}
		node, cost = p.Arcs[open[k].arc].To, least
		settled.set(node, open[k].arc)
		j = max(j, int(position.get(node)))
		open[k] = open[len(open)-1]
		slot.set(p.Arcs[open[k].arc].To, int32(k))
		open = open[:len(open)-1]
	}
	return p.stretchTo(settled, p.nodeAt(route, j)), j
}
