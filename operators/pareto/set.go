// Package pareto compares scores by dominance, and keeps sets of solutions that
// none dominates. A point that violates its constraints less dominates one that
// violates them more, whatever their objectives.
package pareto

import (
	"math"
	"slices"
	"sort"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Solution is one point of an individual's score.
type Solution struct {
	operators.Individual
	Index int // of the point in the score
	operators.Point
}

// A Set holds solutions of which none covers another, in the order of
// [operators.Point.Compare]. No method modifies a set.
type Set []Solution

// Objectives returns those of each solution, in order.
func (s Set) Objectives() [][]float64 {
	points := make([][]float64, len(s))
	for i, solution := range s {
		points[i] = solution.Objectives
	}
	return points
}

// With returns the set after each point of the individuals has been offered to
// it. Of equal points it keeps that of the first individual. The result is s
// itself if no point gets in, and otherwise shares no memory with it. A point that
// is turned away takes O(log n) time with two objectives, and O(n) with more.
func (s Set) With(individuals ...operators.Individual) Set { return s.with(individuals, false) }

// HullWith is [Set.With] for a set that keeps only the corners of its lower
// convex hull: the solutions that are the best under some weighted sum. It is
// the same as With unless there are two objectives.
func (s Set) HullWith(individuals ...operators.Individual) Set { return s.with(individuals, true) }

func (s Set) with(individuals []operators.Individual, hull bool) Set {
	changed := false
	for _, ind := range individuals {
		// A flow's points come in descending order, so backwards each goes in near the end.
		for i, p := range slices.Backward(ind.Score) {
			hull = hull && len(p.Objectives) == 2
			at := sort.Search(len(s), func(i int) bool { return s[i].Compare(p) > 0 })
			if s[:at].covers(p) || hull && at > 0 && at < len(s) && !below(s[at-1].Point, p, s[at].Point) {
				continue
			}
			if !changed {
				s = append(make(Set, 0, len(s)+1), s...)
				changed = true
			}
			s = s.insert(at, Solution{ind, i, p})
		}
	}
	if !changed || !hull {
		return s
	}
	corners := s[:0]
	for _, next := range s {
		for n := len(corners); n >= 2 && !below(corners[n-2].Point, corners[n-1].Point, next.Point); n-- {
			corners = corners[:n-1]
		}
		corners = append(corners, next)
	}
	return corners
}

// insert puts a solution in its place, and removes those that it covers.
func (s Set) insert(at int, solution Solution) Set {
	covered := func(other Solution) bool { return solution.Covers(other.Point) }
	if len(solution.Objectives) > 2 {
		return slices.Insert(s[:at+len(slices.DeleteFunc(s[at:], covered))], at, solution)
	}
	end := at
	for end < len(s) && covered(s[end]) {
		end++
	}
	return slices.Replace(s, at, end, solution)
}

// covers reports whether a solution covers p, which must not come before any.
func (s Set) covers(p operators.Point) bool {
	if len(s) > 0 && len(p.Objectives) <= 2 {
		return s[len(s)-1].Covers(p)
	}
	return slices.ContainsFunc(s, func(other Solution) bool { return other.Covers(p) })
}

// below reports whether p is below the line from a to b by more than rounding.
func below(a, p, b operators.Point) bool {
	const rounding = 1e-10
	u, v, w := a.Objectives, p.Objectives, b.Objectives
	// From the lower end, so that a small cost is not lost in a large one.
	line := w[1] + float64((u[1]-w[1])*((w[0]-v[0])/(w[0]-u[0])))
	return line-v[1] > rounding*math.Abs(line)
}

// Dominates reports whether a covers b and b does not cover a.
func Dominates(a, b operators.Score) bool { return Covers(a, b) && !Covers(b, a) }

// Covers reports whether each point of b is covered by one of a.
func Covers(a, b operators.Score) bool {
next:
	for _, q := range b {
		for _, p := range a {
			if p.Covers(q) {
				continue next
			}
		}
		return false
	}
	return true
}
