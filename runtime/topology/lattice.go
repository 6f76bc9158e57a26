package topology

import "slices"

// A Lattice is cells in rows and columns, which are numbered row by row. It is the general form of
// a [Torus], a [Moore] and a [Ring].
type Lattice struct {
	Width, Height int
	// Radius is the most steps from a cell to a neighbour.
	Radius int
	// Diagonal lets a step go to a corner, as in Moore's neighbourhood. Without it the neighbourhood is von Neumann's.
	Diagonal bool
	// Bounded keeps the edges from wrapping around.
	Bounded bool
}

// AsLattice returns the general form of a topology, if it is a lattice. A ring is one of a single row.
func AsLattice(t Topology) (Lattice, bool) {
	switch t := t.(type) {
	case Lattice:
		return t, true
	case Torus:
		return Lattice{Width: t.Width, Height: t.Height, Radius: 1}, true
	case Moore:
		return Lattice{Width: t.Width, Height: t.Height, Radius: 1, Diagonal: true}, true
	case Ring:
		return Lattice{Width: int(t), Height: 1, Radius: 1}, true
	}
	return Lattice{}, false
}

// Len implements [Topology].
func (l Lattice) Len() int { return max(l.Width, 0) * max(l.Height, 0) }

// Neighbours implements [Topology].
func (l Lattice) Neighbours(cell int) []int {
	var buffer [8]int
	cells := buffer[:0]
	rows := min(l.Radius, l.Height-1)
	for dy := -rows; dy <= rows; dy++ {
		columns := l.Radius
		if !l.Diagonal {
			columns -= max(dy, -dy)
		}
		columns = min(columns, l.Width-1)
		for dx := -columns; dx <= columns; dx++ {
			if other, ok := l.step(cell, dx, dy); ok && other != cell {
				cells = append(cells, other)
			}
		}
	}
	// On a small lattice, several steps lead round to one cell.
	slices.Sort(cells)
	return slices.Clone(slices.Compact(cells))
}

// step returns the cell at an offset that is less than the lattice's size, or false if that is beyond an edge.
func (l Lattice) step(cell, dx, dy int) (int, bool) {
	x := cell%l.Width + dx
	y := cell/l.Width + dy
	if l.Bounded && (x < 0 || x >= l.Width || y < 0 || y >= l.Height) {
		return 0, false
	}
	return (y+l.Height)%l.Height*l.Width + (x+l.Width)%l.Width, true
}
