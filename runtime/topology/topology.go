// Package topology says who is whose neighbour.
package topology

import "slices"

// A Topology is a connected, undirected graph whose vertices are the cells,
// numbered from 0.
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
func (t Torus) Neighbours(cell int) []int { return t.around(cell, sides) }

// Moore is a [Torus] in which the four diagonal cells are neighbours too.
type Moore Torus

// Len implements [Topology].
func (m Moore) Len() int { return Torus(m).Len() }

// Neighbours implements [Topology].
func (m Moore) Neighbours(cell int) []int { return Torus(m).around(cell, sidesAndCorners) }

type offset struct{ dx, dy int }

var (
	sides           = []offset{{0, -1}, {-1, 0}, {1, 0}, {0, 1}}
	sidesAndCorners = append([]offset{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}}, sides...)
)

// around returns the cells at the offsets. On a lattice less than three wide
// or high, several offsets lead to one cell, or back to the start.
func (t Torus) around(cell int, offsets []offset) []int {
	cells := make([]int, 0, len(offsets))
	for _, o := range offsets {
		x := (cell%t.Width + o.dx + t.Width) % t.Width
		y := (cell/t.Width + o.dy + t.Height) % t.Height
		if other := y*t.Width + x; other != cell {
			cells = append(cells, other)
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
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
