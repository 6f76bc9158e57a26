package inspect

import (
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// arcs lists the heads of those from each node. Gonum's graphs take too much memory for a million.
type arcs struct{ first, heads []int32 }

func newArcs(n *network.Network, ends func(network.Link) (from, to int)) arcs {
	a := arcs{make([]int32, len(n.Nodes)+2), make([]int32, len(n.Links))}
	for _, l := range n.Links {
		from, _ := ends(l)
		a.first[from+2]++
	}
	for i := 2; i < len(a.first); i++ {
		a.first[i] += a.first[i-1]
	}
	for _, l := range n.Links {
		from, to := ends(l)
		a.heads[a.first[from+1]] = int32(to)
		a.first[from+1]++
	}
	return a
}

func (a arcs) from(node int32) []int32 { return a.heads[a.first[node]:a.first[node+1]] }

// connect counts the loops, the parallel links and the components.
func (s *Summary) connect(n *network.Network) {
	ends := func(l network.Link) (int, int) {
		if n.Directed {
			return l.From, l.To
		}
		return min(l.From, l.To), max(l.From, l.To)
	}
	var in arcs
	var beside sync.WaitGroup
	beside.Go(func() {
		in = newArcs(n, func(l network.Link) (int, int) {
			from, to := ends(l)
			return to, from
		})
	})
	out := newArcs(n, ends)
	nodes := make([]int32, len(n.Nodes))
	for i := range nodes {
		nodes[i] = int32(i)
		heads := out.from(nodes[i])
		slices.Sort(heads)
		for k, head := range heads {
			if head == nodes[i] {
				s.Loops++
			}
			if k > 0 && head == heads[k-1] {
				s.Parallel++
			}
		}
	}
	beside.Wait()
	beside.Go(func() { s.Components, s.Largest = spread(nodes, out, in) })
	if n.Directed {
		s.Strong, _ = spread(lastFinishedFirst(nodes, out), in) // Kosaraju's algorithm
	}
	beside.Wait()
}

// spread searches from each node in turn that no earlier search has reached. It returns the number
// of searches, and the most nodes that one reached.
func spread(order []int32, along ...arcs) (searches, most int) {
	seen := make([]bool, len(order))
	var reached []int32
	for _, root := range order {
		if seen[root] {
			continue
		}
		seen[root] = true
		reached = append(reached[:0], root)
		for i := 0; i < len(reached); i++ {
			for _, a := range along {
				for _, head := range a.from(reached[i]) {
					if !seen[head] {
						seen[head] = true
						reached = append(reached, head)
					}
				}
			}
		}
		searches++
		most = max(most, len(reached))
	}
	return searches, most
}

// lastFinishedFirst orders the nodes by a depth-first search.
func lastFinishedFirst(nodes []int32, a arcs) (order []int32) {
	seen, tried := make([]bool, len(nodes)), make([]int32, len(nodes))
	var path []int32
	for _, root := range nodes {
		if !seen[root] {
			seen[root] = true
			path = append(path, root)
		}
		for len(path) > 0 {
			node := path[len(path)-1]
			heads := a.from(node)[tried[node]:]
			tried[node]++
			if len(heads) == 0 {
				order = append(order, node)
				path = path[:len(path)-1]
			} else if !seen[heads[0]] {
				seen[heads[0]] = true
				path = append(path, heads[0])
			}
		}
	}
	slices.Reverse(order)
	return order
}
