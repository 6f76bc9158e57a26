package paths

import (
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
	last := min(i+(len(path)-g.Virtual)/2, len(path))
	settled := g.newTree(g.NodeAt(path, i))
	defer settled.Free()
	open := newFringe(g.Len())
	defer open.free()
	open.bar(settled.root)

	node, sofar := settled.root, 0.0
	for j = i; reach > 0 && j < last; reach-- {
		first, end := g.Out(node)
		for k, c := range cost(first, end) {
			arc := first + int32(k)
			to := g.Arcs[arc].To
			if sofar+c >= open.labels[to].cost {
				continue
			}
			if at := int(position.Get(to)); at < 0 || at >= i && at <= last {
				open.lower(to, arc, sofar+c)
			}
		}
		if len(open.nodes) == 0 {
			break
		}
		var arc int32
		node, arc, sofar = open.takeCheapest()
		settled.Set(node, arc)
		j = max(j, int(position.Get(node)))
	}
	return g.stretchTo(settled, g.NodeAt(path, j)), j
}
