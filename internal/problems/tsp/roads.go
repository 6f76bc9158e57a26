package tsp

import (
	"container/heap"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// Roads are a network's open arcs, which give the distances between stops.
type roads struct {
	nodes []network.Node
	arcs  []network.Arc
	costs []float64 // by link
	out   [][]int32 // by node: its arcs
	// direct says that every node is linked to every other, and a tour goes by those links alone.
	direct bool
}

func newRoads(net *network.Network, costs []float64) *roads {
	r := &roads{nodes: net.Nodes, costs: costs, out: make([][]int32, len(net.Nodes))}
	add := func(from, to, link int) {
		r.out[from] = append(r.out[from], int32(len(r.arcs)))
		r.arcs = append(r.arcs, network.Arc{From: int32(from), To: int32(to), Link: int32(link)})
	}
	for i, l := range net.Links {
		if l.From == l.To || math.IsInf(costs[i], 1) {
			continue
		}
		add(l.From, l.To, i)
		if !net.Directed {
			add(l.To, l.From, i)
		}
	}
	r.direct = !slices.ContainsFunc(r.out, func(arcs []int32) bool {
		heads := make([]int32, len(arcs))
		for i, arc := range arcs {
			heads[i] = r.arcs[arc].To
		}
		slices.Sort(heads)
		return len(slices.Compact(heads)) < len(r.nodes)-1
	})
	return r
}

// A tree has the shortest paths from one node.
type tree struct {
	distance []float64 // infinite for a node that is not reached
	last     []int32   // the arc that leads to each node
}

// from is Dijkstra's algorithm. It stops once it has settled a goal, which may be no node.
func (r *roads) from(source, goal int) tree {
	t := tree{slices.Repeat([]float64{math.Inf(1)}, len(r.nodes)), make([]int32, len(r.nodes))}
	t.distance[source] = 0
	open := &frontier{{source, 0}}
	for open.Len() > 0 {
		at := heap.Pop(open).(reach)
		if at.node == goal {
			break
		}
		if at.distance > t.distance[at.node] || at.node != source && r.nodes[at.node].Zone {
			continue
		}
		for _, arc := range r.out[at.node] {
			a := r.arcs[arc]
			if d := at.distance + r.costs[a.Link]; d < t.distance[a.To] {
				t.distance[a.To], t.last[a.To] = d, arc
				heap.Push(open, reach{int(a.To), d})
			}
		}
		if r.direct {
			break
		}
	}
	return t
}

// path returns the arcs from one node to another, which it must reach.
func (r *roads) path(from, to int) (arcs []int32) {
	t := r.from(from, to)
	for to != from {
		arcs = append(arcs, t.last[to])
		to = int(r.arcs[t.last[to]].From)
	}
	slices.Reverse(arcs)
	return arcs
}

type reach struct {
	node     int
	distance float64
}

// A frontier is a heap with the nearest first.
type frontier []reach

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].distance < f[j].distance }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(v any)        { *f = append(*f, v.(reach)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
