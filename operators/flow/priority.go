package flow

import (
	"cmp"
	"math"
	"slices"
)

// growPaths is procedures 2 and 3 of the paper. From the source it goes on to the
// unvisited neighbour of highest priority, and backs out of dead ends. It fills the
// path that it finds, and repeats over the arcs that are not full. It never takes flow
// back, so it can stop short of the greatest flow.
//
// The next path would be grown in the same way up to the first arc that is now full, so
// the search goes on from there.
func (p *Problem) growPaths(priority []int32) []Path {
	l := p.newLoad()
	defer l.free()
	var (
		list    []Path
		path    []int32
		order   = make([][]int32, p.graph.Len()) // by node, once it is reached: its arcs, best first
		untried = make([][]int32, p.graph.Len()) // by node: the end of its order
		seen    = make([]bool, p.graph.Len())
		visits  []int32 // the nodes that are seen, in order
	)
	visit := func(node int32) {
		if order[node] == nil {
			order[node] = p.byPriority(node, priority)
		}
		seen[node] = true
		untried[node] = order[node]
		visits = append(visits, node)
	}

	visit(p.graph.Source)
	for {
		at := p.graph.NodeAt(path, len(path))
		switch {
		case at == p.graph.Target:
			steps := least(path, l.spare)
			l.occupy(path, steps)
			list = append(list, Path{slices.Clone(path), p.Units(steps)})
			full := slices.IndexFunc(path, func(arc int32) bool { return l.spare(arc) == 0 })
			for head := p.Arcs[path[full]].To; seen[head]; visits = visits[:len(visits)-1] {
				seen[visits[len(visits)-1]] = false
			}
			path = path[:full]
		case len(untried[at]) > 0:
			arc := untried[at][0]
			untried[at] = untried[at][1:]
			if !seen[p.Arcs[arc].To] && l.spare(arc) > 0 {
				path = append(path, arc)
				visit(p.Arcs[arc].To)
			}
		case len(path) > 0:
			path = path[:len(path)-1]
		default:
			return list
		}
	}
}

// byPriority returns the open arcs that leave a node, by the priority of where they
// lead and then by cost. At a sink, the end of the path comes first.
func (p *Problem) byPriority(node int32, priority []int32) []int32 {
	first, end := p.graph.Out(node)
	arcs := make([]int32, 0, end-first)
	for arc := first; arc < end; arc++ {
		if p.Capacities[arc] > 0 {
			arcs = append(arcs, arc)
		}
	}
	rank := func(arc int32) int32 {
		if to := p.Arcs[arc].To; to != p.graph.Target {
			return priority[to]
		}
		return math.MaxInt32
	}
	slices.SortStableFunc(arcs, func(a, b int32) int {
		return cmp.Or(cmp.Compare(rank(b), rank(a)), cmp.Compare(p.Costs[a], p.Costs[b]))
	})
	return arcs
}
