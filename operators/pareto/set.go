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

// With returns the set after each point of the individuals has been offered to
// it. Of equal points it keeps the first. The result is s itself if no point
// gets in, and otherwise shares no memory with it. A point that is turned away
// takes O(log n) time with two objectives, and O(n) with more.
func (s Set) With(individuals ...operators.Individual) Set { return s.with(individuals, false) }

// HullWith is [Set.With] for a set that keeps only the corners of its lower
// convex hull: the solutions that are the best under some weighted sum. It is
// the same as With unless there are two objectives.
func (s Set) HullWith(individuals ...operators.Individual) Set { return s.with(individuals, true) }

func (s Set) with(individuals []operators.Individual, hull bool) Set {
	changed := false
	for _, ind := range individuals {
		for i, p := range ind.Score {
			hull = hull && len(p.Objectives) == 2
			at := sort.Search(len(s), func(i int) bool { return s[i].Compare(p) > 0 })
			if s[:at].covers(p) || hull && at > 0 && at < len(s) && !below(s[at-1].Point, p, s[at].Point) {
				continue
			}
			if !changed {
				s, changed = append(make(Set, 0, len(s)+1), s...), true
			}
			rest := slices.DeleteFunc(s[at:], func(other Solution) bool { return p.Covers(other.Point) })
			s = slices.Insert(s[:at+len(rest)], at, Solution{ind, i, p})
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
	line := u[1] + float64((w[1]-u[1])*((v[0]-u[0])/(w[0]-u[0])))
	return line-v[1] > rounding*math.Abs(line)
}

// Dominates reports whether a covers b and b does not cover a. A score covers
// another if each point of the other is covered by one of its own.
func Dominates(a, b operators.Score) bool { return covers(a, b) && !covers(b, a) }

func covers(a, b operators.Score) bool {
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
