package runtime

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// layOut checks a topology and returns each cell's place in it. The spanning
// tree is the breadth-first one from cell 0.
func layOut(t topology.Topology) ([]agents.Site, error) {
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

	reached := make([]int, 1, len(sites))
	for i := 0; i < len(reached); i++ {
		site := &sites[reached[i]]
		for link, other := range site.Neighbours {
			back, ok := slices.BinarySearch(sites[other].Neighbours, site.Cell)
			if !ok {
				return nil, fmt.Errorf("cell %d is a neighbour of cell %d, but not the other way round", other, site.Cell)
			}
			if other != 0 && sites[other].Parent < 0 {
				sites[other].Parent = back
				site.Children = append(site.Children, link)
				reached = append(reached, other)
			}
		}
	}
	if len(reached) < len(sites) {
		return nil, fmt.Errorf("the topology is disconnected: only %d of its %d cells can be reached from cell 0", len(reached), len(sites))
	}
	return sites, nil
}

// diameterBound returns a number of links within which any cell can reach any
// other: twice the depth of the spanning tree.
func diameterBound(sites []agents.Site) int {
	depth := -1
	for level := []int{0}; len(level) > 0; depth++ {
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

// divide cuts a topology into at most so many shares, and each of those into bands. From may be nil.
func divide(t topology.Topology, parts int, from *Checkpoint) ([]share, error) {
	sites, err := layOut(t)
	if err != nil {
		return nil, err
	}
	var shares []share
	diameter := diameterBound(sites)
	for _, cells := range topology.Partition(t, parts) {
		s := share{cells: len(sites), diameter: diameter}
		for _, tile := range topology.Tiles(t, cells, bandSize) {
			band := make([]agents.Site, len(tile))
			for i, cell := range tile {
				if band[i] = sites[cell]; from != nil {
					s.restored = append(s.restored, from.report(cell))
				}
			}
			s.bands = append(s.bands, band)
		}
		shares = append(shares, s)
	}
	return shares, nil
}

// each calls visit for the cells of a share, in order.
func (s share) each(visit func(agents.Site)) {
	for _, sites := range s.bands {
		for _, site := range sites {
			visit(site)
		}
	}
}
