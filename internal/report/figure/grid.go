package figure

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// onGrid places the nodes of a rectangular grid in rows and columns, and returns nil for any other graph. The first
// corner is at the top left, and its first neighbour is to its right. Links may be repeated.
func onGrid(g topology.Graph) []r2.Vec {
	var corners []int
	links := 0
	for node := range g {
		near := distinct(g[node])
		links += len(near)
		if len(near) == 2 {
			corners = append(corners, node)
		}
	}
	if len(corners) != 4 {
		return nil
	}
	first := corners[0]
	fromFirst, _ := g.Distances(first)
	for _, other := range corners[1:] {
		// If the other corner ends the top row, the distances from the two give each node's column and row.
		fromOther, _ := g.Distances(other)
		width := fromFirst[other] + 1
		places := make([]r2.Vec, len(g))
		for node := range g {
			column := (fromFirst[node] - fromOther[node] + width - 1) / 2
			places[node] = r2.Vec{X: float64(column), Y: float64(column - fromFirst[node])}
		}
		if places[slices.Min(g[first])] == (r2.Vec{X: 1}) && fills(g, places, width, links/2) {
			return places
		}
	}
	return nil
}

func distinct(nodes []int) []int { return slices.Compact(slices.Sorted(slices.Values(nodes))) }

// fills reports whether the places are those of full rows, and a graph of so many links joins just the adjacent ones.
func fills(g topology.Graph, places []r2.Vec, width, links int) bool {
	if width < 2 || len(g)%width != 0 {
		return false
	}
	height := len(g) / width
	taken := make(map[r2.Vec]bool)
	for node, at := range places {
		if taken[at] || at.X < 0 || int(at.X) >= width || at.Y > 0 || int(-at.Y) >= height {
			return false
		}
		taken[at] = true
		for _, other := range g[node] {
			if r2.Norm2(r2.Sub(at, places[other])) != 1 {
				return false
			}
		}
	}
	return links == 2*width*height-width-height
}
