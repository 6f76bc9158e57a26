package runtime

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// layOut checks a topology and returns each cell's place in it. The spanning tree is the breadth-first
// one from cell 0, and from the first cell of any other part.
func layOut(t topology.Topology, disconnected bool) ([]agents.Site, error) {
	if t.Len() < 1 {
		return nil, errors.New("the topology has no cells")
	}
	sites := make([]agents.Site, t.Len())
	for cell := range sites {
		near := t.Neighbours(cell)
		for i, other := range near {
			if other < 0 || other >= len(sites) || other == cell || i > 0 && other <= near[i-1] {
				return nil, fmt.Errorf("the neighbours of cell %d, %v, are not other cells in ascending order", cell, near)
			}
		}
		sites[cell] = agents.Site{Cell: cell, Neighbours: near, Parent: -1}
	}

	seen := make([]bool, len(sites))
	for root := range sites {
		if seen[root] {
			continue
		}
		reached, err := span(sites, root, seen)
		if err != nil {
			return nil, err
		}
		if reached < len(sites) && !disconnected {
			return nil, fmt.Errorf("the topology is disconnected: only %d of its %d cells can be reached from cell 0", reached, len(sites))
		}
	}
	return sites, nil
}

// span grows the tree from a root, and returns the number of cells in it, which it marks as seen.
func span(sites []agents.Site, root int, seen []bool) (int, error) {
	seen[root] = true
	reached := []int{root}
	for i := 0; i < len(reached); i++ {
		site := &sites[reached[i]]
		for link, other := range site.Neighbours {
			back, ok := slices.BinarySearch(sites[other].Neighbours, site.Cell)
			if !ok {
				return 0, fmt.Errorf("cell %d is a neighbour of cell %d, but not the other way round", other, site.Cell)
			}
			if !seen[other] {
				seen[other] = true
				sites[other].Parent = back
				site.Children = append(site.Children, link)
				reached = append(reached, other)
			}
		}
	}
	return len(reached), nil
}

func addFarEnds(sites []agents.Site) {
	for cell := range sites {
		site := &sites[cell]
		site.FarEnds = make([]agents.FarEnd, len(site.Neighbours))
		for link, other := range site.Neighbours {
			back, _ := slices.BinarySearch(sites[other].Neighbours, cell)
			site.FarEnds[link] = agents.FarEnd{Link: back, Degree: len(sites[other].Neighbours)}
		}
	}
}

// diameterBound returns a number of links within which any cell can reach any
// other of its part: twice the depth of the deepest spanning tree.
func diameterBound(sites []agents.Site) int {
	var level []int
	for cell := range sites {
		if sites[cell].Parent < 0 {
			level = append(level, cell)
		}
	}
	depth := -1
	for ; len(level) > 0; depth++ {
		var next []int
		for _, cell := range level {
			for _, link := range sites[cell].Children {
				next = append(next, sites[cell].Neighbours[link])
			}
		}
		level = next
	}
	return 2 * depth
}

// divide cuts the topology into at most so many shares, and each of those into the tiles of its bands.
func (r *run) divide(parts int) ([]share, error) {
	t := r.Topology
	sites, err := layOut(t, r.Disconnected)
	if err != nil {
		return nil, err
	}
	if r.Algorithm.Declaration().FarEnds {
		addFarEnds(sites)
	}
	var shares []share
	diameter := diameterBound(sites)
	for _, cells := range topology.Partition(t, parts) {
		s := share{cells: len(sites), diameter: diameter}
		if r.saved != nil {
			s.first = r.saved.Number + 1
		}
		for _, band := range topology.Tiles(t, cells, bandSize(len(cells), r.Workers)) {
			s.tiles = append(s.tiles, r.tile(band, sites))
		}
		shares = append(shares, s)
	}
	return shares, nil
}

func (r *run) tile(cells []int, sites []agents.Site) tile {
	t := tile{sites: make([]agents.Site, len(cells))}
	if r.saved != nil || r.Initial != nil {
		t.restored = make([]agents.Report, len(cells))
	}
	for i, cell := range cells {
		t.sites[i] = sites[cell]
		if r.saved != nil {
			t.restored[i] = r.saved.report(cell)
		} else if r.Initial != nil {
			// The cell is as if it had ended the generation before 0 in that state.
			t.restored[i] = agents.Report{Generation: -1, State: r.Initial[cell]}
		}
	}
	return t
}

// each calls visit for the cells of a share, in order.
func (s share) each(visit func(agents.Site)) {
	for _, t := range s.tiles {
		for _, site := range t.sites {
			visit(site)
		}
	}
}

// withSitesOnly returns a copy of the share that keeps no population in memory.
func (s share) withSitesOnly() share {
	s.tiles = slices.Clone(s.tiles)
	for i := range s.tiles {
		s.tiles[i].restored = nil
	}
	return s
}
