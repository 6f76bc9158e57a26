package topology

import (
	"cmp"
	"slices"
)

// Partition cuts a topology into parts of nearly equal size that few links cross: as many as are asked
// for, or one for each cell. It halves it again and again, along the order that cuts the fewest links: the
// cells' numbers, their columns in a lattice, or their distances from an outlying cell.
func Partition(t Topology, parts int) [][]int {
	cells := make([]int, t.Len())
	for i := range cells {
		cells[i] = i
	}
	if parts == 1 {
		return [][]int{cells}
	}
	p := partitioner{Of(t), width(t), make([]uint8, len(cells))}
	return p.halve(cells, min(parts, len(cells)))
}

// width returns that of a lattice of several rows, and otherwise zero.
func width(t Topology) int {
	if l, ok := AsLattice(t); ok && l.Height > 1 {
		return l.Width
	}
	return 0
}

type partitioner struct {
	Graph
	width int
	marks []uint8 // by cell; zero between uses
}

func (p partitioner) mark(cells []int, mark uint8) {
	for _, cell := range cells {
		p.marks[cell] = mark
	}
}

func (p partitioner) halve(cells []int, parts int) [][]int {
	slices.Sort(cells)
	if parts == 1 {
		return [][]int{cells}
	}
	size := len(cells) * (parts / 2) / parts // of the first half
	orders := [][]int{cells}
	if p.width > 0 {
		orders = append(orders, slices.SortedStableFunc(slices.Values(cells), func(a, b int) int { return a%p.width - b%p.width }))
	} else {
		outlying := p.outwards(cells, cells[0])[len(cells)-1]
		orders = append(orders, p.outwards(cells, outlying))
	}
	best := slices.MinFunc(orders, func(a, b []int) int { return p.crossing(a[:size], a[size:]) - p.crossing(b[:size], b[size:]) })
	return append(p.halve(best[:size], parts/2), p.halve(best[size:], parts-parts/2)...)
}

func (p partitioner) crossing(a, b []int) (links int) {
	p.mark(b, 1)
	defer p.mark(b, 0)
	for _, cell := range a {
		for _, other := range p.Graph[cell] {
			links += int(p.marks[other])
		}
	}
	return links
}

// outwards orders some cells by a breadth-first search among them, which starts anew where they are not joined.
func (p partitioner) outwards(cells []int, from int) (order []int) {
	p.mark(cells, 1)
	reach := func(cell int) {
		if p.marks[cell] == 1 {
			p.marks[cell] = 0
			order = append(order, cell)
		}
	}
	reach(from)
	for i, next := 0, 0; i < len(cells); i++ {
		for ; i == len(order); next++ {
			reach(cells[next])
		}
		for _, other := range p.Graph[order[i]] {
			reach(other)
		}
	}
	return order
}

// Tiles is a quicker cut of some cells, in ascending order, into many small parts of at most a size. They have consecutive
// numbers, unless that would give them fewer than four rows of a lattice. Then they are as wide as eight rows allow.
// The cells beyond a long edge lie in order in memory, and those beyond a short one do not.
func Tiles(t Topology, cells []int, size int) [][]int {
	if w := width(t); size < 4*w && len(cells) > size {
		// Strips of so many rows are each taken column by column.
		const rows = 8
		cells = slices.Clone(cells)
		for rest := cells; len(rest) > 0; {
			end, _ := slices.BinarySearch(rest, (rest[0]/w+rows)*w)
			slices.SortFunc(rest[:end], func(a, b int) int { return cmp.Or(a%w-b%w, a-b) })
			rest = rest[end:]
		}
	}
	tiles := (len(cells) + size - 1) / size
	parts := slices.Collect(slices.Chunk(cells, (len(cells)+tiles-1)/tiles))
	for _, part := range parts {
		slices.Sort(part)
	}
	return parts
}
