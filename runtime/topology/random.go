package topology

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/multi"
)

// SmallWorld returns a connected network of Watts and Strogatz (1998): a ring on which each
// cell is linked to the degree nearest, after one end of each link has been moved to a random
// cell with probability p.
//
// It is not gonum's SmallWorldsBB, which does not start from a ring: at version 0.17 that links
// nearly every cell to the same few.
func SmallWorld(cells, degree int, p float64, rng *rand.Rand) (Graph, error) {
	if degree < 2 || degree%2 != 0 || degree >= cells || !(p >= 0 && p <= 1) {
		return nil, fmt.Errorf("a small world needs an even degree below its number of cells, and a probability; not %d, %d cells and %v", degree, cells, p)
	}
	return connected(cells, func() (links [][2]int, _ error) {
		linked := make(map[[2]int]bool)
		ends := func(a, b int) [2]int { return [2]int{min(a, b), max(a, b)} }
		for cell := range cells {
			for step := 1; step <= degree/2; step++ {
				links = append(links, [2]int{cell, (cell + step) % cells})
				linked[ends(cell, (cell+step)%cells)] = true
			}
		}
		for i, l := range links {
			if rng.Float64() >= p {
				continue
			}
			// A cell that is linked to nearly all others may keep its link.
			for range 100 {
				if other := rng.IntN(cells); other != l[0] && !linked[ends(l[0], other)] {
					linked[ends(l[0], l[1])] = false
					linked[ends(l[0], other)] = true
					links[i][1] = other
					break
				}
			}
		}
		return links, nil
	})
}

// ScaleFree returns a connected network grown by preferential attachment: each new cell draws
// m neighbours in proportion to their degrees. A repeated draw, or one of itself, adds no link.
func ScaleFree(cells, m int, rng *rand.Rand) (Graph, error) {
	// Gonum's PreferentialAttachment takes quadratic time.
	return connected(cells, func() ([][2]int, error) {
		var list lineList
		err := gen.PowerLaw(&list, cells, m, rng)
		return list.links, err
	})
}

// connected draws links until they join all cells.
func connected(cells int, draw func() ([][2]int, error)) (Graph, error) {
	const tries = 100
	for range tries {
		links, err := draw()
		if err != nil {
			return nil, err
		}
		g, err := New(cells, links)
		if _, apart := errors.AsType[*DisconnectedError](err); !apart {
			return g, err
		}
	}
	return nil, fmt.Errorf("each of %d draws was disconnected; give the cells more links", tries)
}

// A lineList is a [graph.MultigraphBuilder] that keeps the links, without loops.
type lineList struct {
	nodes int
	links [][2]int
}

func (l *lineList) NewNode() graph.Node { return multi.Node(l.nodes) }

func (l *lineList) AddNode(graph.Node) { l.nodes++ }

func (*lineList) NewLine(from, to graph.Node) graph.Line { return multi.Line{F: from, T: to} }

func (l *lineList) SetLine(line graph.Line) {
	if a, b := int(line.From().ID()), int(line.To().ID()); a != b {
		l.links = append(l.links, [2]int{a, b})
	}
}
