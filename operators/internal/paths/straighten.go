package paths

import (
	"math"
	"slices"
)

// Straighten improves a path from its from'th arc until only tail arcs are
// left, by overlapping local searches that each settle at most reach nodes.
func (g *Graph) Straighten(path []int32, from, tail, reach int, cost Cost) []int32 {
	position := g.Positions(path)
	for i := from; i < len(path)-tail; {
		stretch, j := g.shortcut(path, position, i, reach, cost)
		if !slices.Equal(stretch, path[i:j]) {
			path = g.Join(path[:i], stretch, path[j:])
			position.Free()
			position = g.Positions(path)
		}
		i += max(1, (len(stretch)+1)/2)
	}
	position.Free()
	return path
}

// shortcut settles the reach nodes that are cheapest to get to from the
// path's i'th node, and returns the stretch to the furthest of the path's
// nodes among them, the j'th.
//
// However small the network, the stretch replaces at most half of the path's
// arcs and the search does not enter the rest of the path. So it is never a
// search from source to target.
func (g *Graph) shortcut(path []int32, position *Marks, i, reach int, cost Cost) (stretch []int32, j int) {
	type label struct {
		arc  int32
		cost float64
	}
	last := min(i+(len(path)-g.Virtual)/2, len(path))
	settled := g.newTree(g.NodeAt(path, i))
	defer settled.Free()
	slot := NewMarks(g.Len()) // of each open node in open
	defer slot.Free()
	open := make([]label, 0, 128)

	node, sofar := settled.root, 0.0
	for j = i; reach > 0 && j < last; reach-- {
		for arc, end := g.Out(node); arc < end; arc++ {
			to := g.Arcs[arc].To
			if settled.Has(to) {
				continue
			}
			if at := int(position.Get(to)); at >= 0 && (at < i || at > last) {
				continue
			}
			l := label{arc, sofar + cost(arc)}
			if math.IsInf(l.cost, 1) {
				continue
			}
			if k := slot.Get(to); k < 0 {
				slot.Set(to, int32(len(open)))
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
		node, sofar = g.Arcs[open[k].arc].To, least
		settled.Set(node, open[k].arc)
		j = max(j, int(position.Get(node)))
		open[k] = open[len(open)-1]
		slot.Set(g.Arcs[open[k].arc].To, int32(k))
		open = open[:len(open)-1]
	}
	return g.stretchTo(settled, g.NodeAt(path, j)), j
}
