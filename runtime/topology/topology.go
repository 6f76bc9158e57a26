// Package topology says who is whose neighbour.
package topology

import "slices"

// A Topology is an undirected graph whose vertices are the cells, numbered from 0. It is
// connected, unless its run allows otherwise.
type Topology interface {
	// Len returns the number of cells.
	Len() int
	// Neighbours returns the cells linked to the given one, in ascending
	// order, without repeats and without the cell itself. The slice must not
	// be modified.
	Neighbours(cell int) []int
}

// Torus is a lattice whose edges wrap around. A cell's neighbours are the
// four beside, above and below it. Cells are numbered row by row.
type Torus struct{ Width, Height int }

// Len implements [Topology].
func (t Torus) Len() int { return max(t.Width, 0) * max(t.Height, 0) }

// Neighbours implements [Topology].
func (t Torus) Neighbours(cell int) []int {
	return Lattice{Width: t.Width, Height: t.Height, Radius: 1}.Neighbours(cell)
}

// Moore is a [Torus] in which the four diagonal cells are neighbours too.
type Moore Torus

// Len implements [Topology].
func (m Moore) Len() int { return Torus(m).Len() }

// Neighbours implements [Topology].
func (m Moore) Neighbours(cell int) []int {
	return Lattice{Width: m.Width, Height: m.Height, Radius: 1, Diagonal: true}.Neighbours(cell)
}

// Ring is a cycle of that many cells.
type Ring int

// Len implements [Topology].
func (r Ring) Len() int { return int(r) }

// Neighbours implements [Topology].
func (r Ring) Neighbours(cell int) []int { return Torus{int(r), 1}.Neighbours(cell) }

// Complete is that many cells, each the neighbour of all others: a panmictic
// population. Its messages grow with the square of its size.
type Complete int

// Len implements [Topology].
func (c Complete) Len() int { return int(c) }

// Neighbours implements [Topology].
func (c Complete) Neighbours(cell int) []int {
	cells := make([]int, 0, c)
	for other := range int(c) {
		if other != cell {
			cells = append(cells, other)
		}
	}
	return cells
}

// Islands is Count complete topologies of Size cells, in a ring. The last cell of each island
// is linked to the first of the next.
type Islands struct{ Count, Size int }

// Len implements [Topology].
func (s Islands) Len() int { return max(s.Count, 0) * max(s.Size, 0) }

// Neighbours implements [Topology].
func (s Islands) Neighbours(cell int) []int {
	cells := Complete(s.Size).Neighbours(cell % s.Size)
	for i := range cells {
		cells[i] += cell - cell%s.Size
	}
	cells = append(cells, Ring(s.Len()).Neighbours(cell)...)
	slices.Sort(cells)
	return slices.Compact(cells)
}
