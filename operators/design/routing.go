package design

import (
	"math"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// Flows returns the flow on each of some links if only those are built. Each
// demand takes its shortest path by length, and both directions add up. A demand
// that has no path is left out.
func (p *Problem) Flows(links []int32) []float64 {
	flows := make([]float64, len(links))
	if len(p.Demands) == 0 {
		for i, link := range links {
			flows[i] = p.Links[link].Flow
		}
		return flows
	}

	t := p.newRouter(links)
	through := make([]float64, len(p.Nodes)) // by node: the flow to it and beyond
	for demands := p.Demands; len(demands) > 0; {
		root := demands[0].From
		clear(through)
		for ; len(demands) > 0 && demands[0].From == root; demands = demands[1:] {
			through[demands[0].To] += demands[0].Amount
		}
		t.grow(int32(root))
		for i := len(t.order) - 1; i > 0; i-- {
			node := t.order[i]
			flows[t.via[node].link] += through[node]
			through[t.via[node].node] += through[node]
		}
	}
	for i, f := range flows {
		flows[i] = network.Round(f)
	}
	return flows
}

// A router grows trees of shortest paths by Dijkstra's algorithm. That is part of
// what a design means, and takes no part in choosing one.
type router struct {
	near     [][]hop // by node
	distance []float64
	via      []hop   // by node: the way back to the root
	order    []int32 // the nodes reached, nearest first
	open     []int32
}

type hop struct {
	node, link int32 // link indexes those that are built
	length     float64
}

func (p *Problem) newRouter(links []int32) *router {
	n := len(p.Nodes)
	t := &router{near: make([][]hop, n), distance: make([]float64, n), via: make([]hop, n), order: make([]int32, 0, n)}
	room := make([]hop, 2*len(links))
	for v, degree := range p.degrees(links) {
		t.near[v], room = room[:0:degree], room[degree:]
	}
	for i, link := range links {
		l := &p.Links[link]
		t.near[l.From] = append(t.near[l.From], hop{l.To, int32(i), l.Length})
		t.near[l.To] = append(t.near[l.To], hop{l.From, int32(i), l.Length})
	}
	return t
}

// grow finds the tree from a root. Designs are small and sparse, so a scan of the
// open nodes is faster than a heap.
func (t *router) grow(root int32) {
	for v := range t.distance {
		t.distance[v] = math.Inf(1)
	}
	t.distance[root] = 0
	t.order = t.order[:0]
	t.open = append(t.open[:0], root)
	for len(t.open) > 0 {
		k, last := 0, len(t.open)-1
		least := t.distance[t.open[0]]
		for i, v := range t.open {
			if t.distance[v] < least {
				k, least = i, t.distance[v]
			}
		}
		node := t.open[k]
		t.open[k] = t.open[last]
		t.order = append(t.order, node)
		t.open = t.open[:last]
		for _, h := range t.near[node] {
			if d := least + h.length; d < t.distance[h.node] {
				if math.IsInf(t.distance[h.node], 1) {
					t.open = append(t.open, h.node)
				}
				t.distance[h.node], t.via[h.node] = d, hop{node: node, link: h.link}
			}
		}
	}
}
