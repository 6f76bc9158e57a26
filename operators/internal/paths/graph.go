// Package paths makes and changes paths through a graph, for the operators of
// routes and of flows. A path is a list of arc indices.
//
// Nothing here searches for a shortest path from source to target. New
// stretches are grown at random, and the only search that adds up costs is
// confined to a bounded number of nodes and to half of a path.
package paths

import (
	"cmp"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Graph is arcs that are sorted by the node they leave and then by the node
// they enter, and the two nodes that paths run between.
type Graph struct {
	Arcs           []network.Arc
	Source, Target int32
	// Virtual is how many arcs of every path stand for no link.
	Virtual int

	first []int32 // the arcs that leave node v are first[v] up to first[v+1]
}

// A Cost gives the costs of the arcs from first up to end, which are valid until it is called again. An infinite one
// closes its arc.
type Cost func(first, end int32) []float64

// Listed returns the cost that a list has for each arc.
func Listed(costs []float64) Cost {
	return func(first, end int32) []float64 { return costs[first:end] }
}

// New returns the graph of arcs that are in the order of [Compare].
func New(nodes int, arcs []network.Arc, source, target int32) *Graph {
	g := &Graph{Arcs: arcs, Source: source, Target: target, first: make([]int32, nodes+1)}
	for _, a := range arcs {
		g.first[a.From+1]++
	}
	for v := range nodes {
		g.first[v+1] += g.first[v]
	}
	return g
}

// Compare orders arcs by From, To and Link.
func Compare(a, b network.Arc) int {
	return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Link, b.Link))
}

// Len returns the number of nodes.
func (g *Graph) Len() int { return len(g.first) - 1 }

// Out returns the arcs that leave a node, as a half-open range of indices.
func (g *Graph) Out(node int32) (first, end int32) { return g.first[node], g.first[node+1] }

// NodeAt returns the node that a path from the source has reached after i arcs.
func (g *Graph) NodeAt(path []int32, i int) int32 {
	if i == 0 {
		return g.Source
	}
	return g.Arcs[path[i-1]].To
}

// Positions marks each node of a path with the number of arcs before it. The
// caller must free the marks.
func (g *Graph) Positions(path []int32) *Marks {
	m := NewMarks(g.Len())
	for i := range len(path) + 1 {
		m.Set(g.NodeAt(path, i), int32(i))
	}
	return m
}

// Join returns the path that follows the stretches in turn from the source,
// with each loop cut out as it closes.
func (g *Graph) Join(stretches ...[]int32) []int32 {
	size := 0
	for _, s := range stretches {
		size += len(s)
	}
	path := make([]int32, 0, size)
	position := g.Positions(nil)
	defer position.Free()
	for _, s := range stretches {
		for _, arc := range s {
			to := g.Arcs[arc].To
			// The mark of a node in a loop that was cut out is stale.
			if i := int(position.Get(to)); i >= 0 && i <= len(path) && g.NodeAt(path, i) == to {
				path = path[:i]
				continue
			}
			path = append(path, arc)
			position.Set(to, int32(len(path)))
		}
	}
	return path
}

// A tree is the nodes reached from a root, each marked with the arc that
// reached it.
type tree struct {
	*Marks
	root int32
}

// newTree returns a tree of only its root. The caller must free it.
func (g *Graph) newTree(root int32) tree {
	t := tree{NewMarks(g.Len()), root}
	t.Set(root, 0)
	return t
}

// stretchTo returns the arcs that lead from the tree's root to one of its nodes.
func (g *Graph) stretchTo(t tree, node int32) []int32 {
	var arcs []int32
	for ; node != t.root; node = g.Arcs[t.Get(node)].From {
		arcs = append(arcs, t.Get(node))
	}
	slices.Reverse(arcs)
	return arcs
}
