package topology

import (
	"errors"
	"fmt"
	"slices"
)

// A Graph lists the neighbours of each cell.
type Graph [][]int

// Len implements [Topology].
func (g Graph) Len() int { return len(g) }

// Neighbours implements [Topology].
func (g Graph) Neighbours(cell int) []int { return g[cell] }

// Of returns the lists of a topology, which must not be modified.
func Of(t Topology) Graph {
	if g, ok := t.(Graph); ok {
		return g
	}
	g := make(Graph, t.Len())
	for cell := range g {
		g[cell] = t.Neighbours(cell)
	}
	return g
}

// A DisconnectedError says that no links join cell 0 to another.
type DisconnectedError struct{ Cell, Reached, Cells int }

func (e *DisconnectedError) Error() string {
	return fmt.Sprintf("the topology is disconnected: only %d of its %d cells can be reached from cell 0, and cell %d cannot", e.Reached, e.Cells, e.Cell)
}

// New returns the topology that has the links. One that is listed again, either way round,
// counts once. With a [*DisconnectedError] it returns the topology too, for a run that allows that.
func New(cells int, links [][2]int) (Graph, error) {
	switch {
	case cells < 1:
		return nil, errors.New("the topology has no cells")
	case cells > maxCells || len(links) > maxLinks/2:
		return nil, fmt.Errorf("the topology has more than the limit of %d cells or %d links; make it smaller", maxCells, maxLinks/2)
	}
	g := make(Graph, cells)
	for _, l := range links {
		a, b := l[0], l[1]
		if a == b || min(a, b) < 0 || max(a, b) >= cells {
			return nil, fmt.Errorf("the link from %d to %d does not join two of the cells 0 to %d", a, b, cells-1)
		}
		g[a], g[b] = append(g[a], b), append(g[b], a)
	}
	for cell := range g {
		slices.Sort(g[cell])
		g[cell] = slices.Compact(g[cell])
	}
	if distances, reached := g.Distances(0); len(reached) < cells {
		return g, &DisconnectedError{slices.Index(distances, -1), len(reached), cells}
	}
	return g, nil
}

// Distances returns the fewest links from some cells to each, or -1 if there is no way, and the
// cells that can be reached, nearest first.
func (g Graph) Distances(from ...int) (distances, reached []int) {
	distances, reached = slices.Repeat([]int{-1}, len(g)), make([]int, 0, len(g))
	for _, cell := range from {
		if distances[cell] < 0 {
			distances[cell] = 0
			reached = append(reached, cell)
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, other := range g[reached[i]] {
			if distances[other] < 0 {
				distances[other] = distances[reached[i]] + 1
				reached = append(reached, other)
			}
		}
	}
	return distances, reached
}

// Components returns the cells of each part that links join, in the order of the parts' first cells.
func (g Graph) Components() (parts [][]int) {
	seen := make([]bool, len(g))
	for first := range g {
		if seen[first] {
			continue
		}
		seen[first] = true
		part := []int{first}
		for i := 0; i < len(part); i++ {
			for _, other := range g[part[i]] {
				if !seen[other] {
					seen[other] = true
					part = append(part, other)
				}
			}
		}
		parts = append(parts, part)
	}
	return parts
}
