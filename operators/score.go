package operators

import (
	"cmp"
	"slices"
)

// A Score is what a fitness operator says of a genome: one point for each
// solution that the genome decodes to. Most genomes decode to one.
type Score []Point

// Cost returns the score of one feasible solution with the given objectives.
func Cost(objectives ...float64) Score { return Score{{Objectives: objectives}} }

// A Point places one solution in objective space.
type Point struct {
	// Objectives are all minimised.
	Objectives []float64
	// Violation is zero for a feasible solution. Otherwise it is positive,
	// and larger the further the solution is from meeting its constraints.
	Violation float64
}

// Compare orders points by violation and then by each objective in turn. It
// is negative if p comes first, which with one objective means p is better.
func (p Point) Compare(q Point) int {
	if p.Violation != q.Violation {
		return cmp.Compare(p.Violation, q.Violation)
	}
	return slices.Compare(p.Objectives, q.Objectives)
}

// Covers reports whether p is at least as good as q: it violates less, or it
// violates as much and is no worse in any objective.
func (p Point) Covers(q Point) bool {
	if p.Violation != q.Violation {
		return p.Violation < q.Violation
	}
	for i, v := range p.Objectives {
		if v > q.Objectives[i] {
			return false
		}
	}
	return true
}
