package route

import (
	"slices"
	"sync"
)

// marks holds a number for some of a network's nodes. Operators run many
// times a millisecond and touch few nodes, so marks are pooled, and are cleared
// in time proportional to their number rather than to the network's size.
type marks struct {
	values []int32 // by node: the number plus one, or zero for none
	marked []int32
}

var markPool = sync.Pool{New: func() any { return new(marks) }}

// newMarks returns marks with no node marked. The caller must free them.
func (p *Problem) newMarks() *marks {
	m := markPool.Get().(*marks)
	if len(m.values) < len(p.Nodes) {
		m.values = make([]int32, len(p.Nodes))
	}
	return m
}

// set marks a node with a number from 0 up.
func (m *marks) set(node, value int32) {
	if m.values[node] == 0 {
		m.marked = append(m.marked, node)
	}
	m.values[node] = value + 1
}

// get returns a node's number, or -1 if it is not marked.
func (m *marks) get(node int32) int32 { return m.values[node] - 1 }

func (m *marks) has(node int32) bool { return m.values[node] != 0 }

func (m *marks) free() {
	for _, node := range m.marked {
		m.values[node] = 0
	}
	m.marked = m.marked[:0]
	markPool.Put(m)
}

// A tree is the nodes reached from a root, each marked with the arc that
// reached it.
type tree struct {
	*marks
	root int32
}

// newTree returns a tree of only its root. The caller must free it.
func (p *Problem) newTree(root int32) tree {
	t := tree{p.newMarks(), root}
	t.set(root, 0)
	return t
}

// stretchTo returns the arcs that lead from the tree's root to one of its nodes.
func (p *Problem) stretchTo(t tree, node int32) []int32 {
	var arcs []int32
	for ; node != t.root; node = p.Arcs[t.get(node)].From {
		arcs = append(arcs, t.get(node))
	}
	slices.Reverse(arcs)
	return arcs
}
