package topology

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Shape is the measures of a topology. Distances count links.
type Shape struct {
	Cells      int     `json:"cells"`
	Links      int     `json:"links"`
	MinDegree  int     `json:"min_degree"`
	MeanDegree float64 `json:"mean_degree"`
	MaxDegree  int     `json:"max_degree"`
	Diameter   int     `json:"diameter"`
	MeanPath   float64 `json:"mean_path_length"` // over the pairs of different cells that links join
	// Components is the number of parts that no link joins, or zero for a connected topology.
	Components int `json:"components,omitempty"`
	// Sampled is the number of cells that distances were taken from, or zero if they are
	// exact. A sampled diameter is a lower bound.
	Sampled int `json:"sampled,omitempty"`
}

// Measure returns the shape of a topology, in time that is at most linear in its links
// once it is large.
func Measure(t Topology) Shape {
	g := Of(t)
	s := Shape{Cells: len(g), MinDegree: len(g)}
	for _, near := range g {
		s.Links += len(near)
		s.MinDegree = min(s.MinDegree, len(near))
		s.MaxDegree = max(s.MaxDegree, len(near))
	}
	s.MeanDegree = float64(s.Links) / float64(s.Cells)
	s.Links /= 2

	const effort, fewest = 50_000_000, 16
	sources := operators.NewRand().Perm(s.Cells)
	if looksAlike(t) {
		sources = sources[:1]
	} else if n := max(effort/(s.Cells+2*s.Links), fewest); n < s.Cells {
		sources, s.Sampled = sources[:n], n
	}
	sum, pairs, outermost := 0, 0, 0
	for _, source := range sources {
		distances, reached := g.Distances(source)
		for _, cell := range reached {
			sum += distances[cell]
		}
		pairs += len(reached) - 1
		if last := reached[len(reached)-1]; distances[last] > s.Diameter {
			s.Diameter, outermost = distances[last], last
		}
	}
	// From the end of the longest path so far, a sample's bound is often exact.
	distances, _ := g.Distances(outermost)
	s.Diameter = max(s.Diameter, slices.Max(distances))
	s.MeanPath = float64(sum) / float64(max(pairs, 1))
	if parts := len(g.Components()); parts > 1 {
		s.Components = parts
	}
	return s
}

// looksAlike reports whether a topology is known to look the same from every cell.
func looksAlike(t Topology) bool {
	l, isLattice := AsLattice(t)
	_, isComplete := t.(Complete)
	return isComplete || isLattice && !l.Bounded
}
