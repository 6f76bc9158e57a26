package pareto

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

func drawPoints(t *rapid.T, objectives int, violations ...float64) operators.Score {
	value := rapid.Map(rapid.IntRange(0, 12), func(v int) float64 { return float64(v) })
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) operators.Point {
		return operators.Point{Objectives: rapid.SliceOfN(value, objectives, objectives).Draw(t, "objectives"), Violation: rapid.SampledFrom(violations).Draw(t, "violation")}
	}), 1, 30).Draw(t, "points")
}

// check offers the points in batches, and wants those that keep returns true of.
func check(t *rapid.T, all operators.Score, with func(Set, ...operators.Individual) Set, keep func(operators.Point) bool) {
	var s Set
	for batch := range slices.Chunk(all, rapid.IntRange(1, 5).Draw(t, "batch")) {
		old, before := s, slices.Clone(s)
		if s = with(s, operators.Individual{Score: batch}); !reflect.DeepEqual(old, before) {
			t.Fatal("an earlier set was modified")
		}
	}
	var got operators.Score
	for _, solution := range s {
		got = append(got, solution.Score[solution.Index])
	}
	want := slices.DeleteFunc(slices.Clone(all), func(p operators.Point) bool {
		return !keep(p) || slices.ContainsFunc(all, func(q operators.Point) bool { return q.Covers(p) && !p.Covers(q) })
	})
	slices.SortFunc(want, operators.Point.Compare)
	if want = slices.CompactFunc(want, func(p, q operators.Point) bool { return p.Compare(q) == 0 }); !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestSetKeepsTheUndominated(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		check(t, drawPoints(t, rapid.IntRange(1, 4).Draw(t, "n"), 2, 1, 1, 0), Set.With, func(operators.Point) bool { return true })
	})(t)
}

func TestHullKeepsTheCorners(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		all := drawPoints(t, 2, 0)
		check(t, all, Set.HullWith, func(point operators.Point) bool {
			for _, left := range all {
				for _, right := range all {
					a, p, b := left.Objectives, point.Objectives, right.Objectives
					if a[0] < p[0] && p[0] < b[0] && (p[1]-a[1])*(b[0]-a[0]) >= (b[1]-a[1])*(p[0]-a[0]) {
						return false
					}
				}
			}
			return true
		})
	})(t)
}

func TestDominates(t *testing.T) {
	a, b, both := operators.Cost(1, 2), operators.Cost(2, 1), slices.Concat(operators.Cost(1, 2), operators.Cost(2, 1))
	infeasible := operators.Score{{Objectives: []float64{0, 0}, Violation: 1}}
	if Dominates(a, a) || Dominates(a, b) || Dominates(a, both) || Dominates(infeasible, a) {
		t.Error("a score dominates one that it should not")
	}
	if !Dominates(a, operators.Cost(1, 3)) || !Dominates(both, a) || !Dominates(a, infeasible) {
		t.Error("a score does not dominate one that it should")
	}
}
