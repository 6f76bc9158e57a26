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

// Compare is negative if s is the better score, and positive if t is. It orders
// scores by their first points in the order of [Point.Compare], and panics if one has none.
func (s Score) Compare(t Score) int {
	if len(s) == 1 && len(t) == 1 {
		return s[0].Compare(t[0])
	}
	if len(s) == 0 || len(t) == 0 {
		panic("a draft has no score; have it evaluated first")
	}
	return slices.MinFunc(s, Point.Compare).Compare(slices.MinFunc(t, Point.Compare))
}

func (s Score) clone() Score {
	s = slices.Clone(s)
	for i := range s {
		s[i].Objectives = slices.Clone(s[i].Objectives)
	}
	return s
}

func (s Score) equal(t Score) bool {
	return slices.EqualFunc(s, t, func(p, q Point) bool { return p.Compare(q) == 0 })
}

// A Point places one solution in objective space.
type Point struct {
	// Objectives are all minimised, but for those that a fitness returns under [Problem.Maximize].
	Objectives []float64
	// Violation is zero for a feasible solution. Otherwise it is positive,
	// and larger the further the solution is from meeting its constraints.
	// A fitness may also return a negative one, for a feasible solution.
	Violation float64
}

// Compare orders points by violation and then by each objective in turn. It
// is negative if p comes first, which with one objective means p is better.
func (p Point) Compare(q Point) int {
	if p.Violation != q.Violation {
		return cmp.Compare(p.Violation, q.Violation)
	}
	if len(p.Objectives) == 1 && len(q.Objectives) == 1 {
		return cmp.Compare(p.Objectives[0], q.Objectives[0])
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
