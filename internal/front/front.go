// Package front measures the points that a run found against the exact ones.
// Every objective is minimised, and is measured in its own unit.
package front

import (
	"math"
	"slices"
	"sort"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// excess returns how much worse v is than best, as a share of best. It is zero if
// they differ only by rounding, and infinite if only best is zero.
func excess(v, best float64) float64 {
	const rounding = 1e-10
	if v-best <= rounding*math.Abs(best) {
		return 0
	}
	return (v - best) / math.Abs(best)
}

// Gaps returns, for each exact point, the least share by which some found point
// is worse than it in the objective where it is worst.
func Gaps(found, exact [][]float64) []float64 { return gaps(found, exact, excess) }

// AbsoluteGaps is [Gaps] by differences in place of shares. The greatest is the additive epsilon indicator, or 0 if that is negative.
func AbsoluteGaps(found, exact [][]float64) []float64 {
	return gaps(found, exact, func(v, best float64) float64 {
		if excess(v, best) == 0 {
			return 0
		}
		return v - best
	})
}

func gaps(found, exact [][]float64, worse func(v, best float64) float64) []float64 {
	gaps := make([]float64, len(exact))
	for i, e := range exact {
		gaps[i] = math.Inf(1)
		for _, f := range found {
			var worst float64
			for k := range e {
				worst = max(worst, worse(f[k], e[k]))
			}
			gaps[i] = min(gaps[i], worst)
		}
	}
	return gaps
}

// Beats reports whether a found point is better than an exact one in every objective, by more than rounding.
func Beats(found, exact [][]float64) bool {
	for _, f := range found {
		for _, e := range exact {
			better := true
			for k := range e {
				better = better && excess(e[k], f[k]) > 0
			}
			if better {
				return true
			}
		}
	}
	return false
}

// Corners returns the corners of the lower convex hull of points (-flow, cost) and
// (0, 0), in ascending order and without that last one.
func Corners(points [][]float64) [][]float64 {
	score := operators.Cost(0, 0)
	for _, p := range points {
		score = append(score, operators.Point{Objectives: p})
	}
	var corners [][]float64
	for _, s := range (pareto.Set{}).HullWith(operators.Individual{Score: score}) {
		if s.Index > 0 {
			corners = append(corners, s.Objectives)
		}
	}
	return corners
}

// CurveGaps is [Gaps] for points (-flow, cost) that can be mixed. It returns how
// much dearer their lower convex hull is at the flow of each exact point, which is
// infinite beyond the greatest flow found.
func CurveGaps(found, exact [][]float64) []float64 {
	hull := append(Corners(found), []float64{0, 0})
	gaps := make([]float64, len(exact))
	for i, e := range exact {
		switch at := sort.Search(len(hull), func(j int) bool { return hull[j][0] > e[0] }); at {
		case 0:
			gaps[i] = math.Inf(1)
		case len(hull):
			gaps[i] = excess(0, e[1])
		default:
			a, b := hull[at-1], hull[at]
			gaps[i] = excess(b[1]+float64((a[1]-b[1])*((b[0]-e[0])/(b[0]-a[0]))), e[1])
		}
	}
	return gaps
}

// Share returns the share of the gaps that are zero.
func Share(gaps []float64) float64 {
	missed := slices.DeleteFunc(slices.Clone(gaps), func(gap float64) bool { return gap == 0 })
	return float64(len(gaps)-len(missed)) / float64(len(gaps))
}

// IGDPlus returns the mean, over the exact points, of the distance to the nearest
// found one, counting only the objectives in which that is worse (Ishibuchi,
// Masuda, Tanigaki and Nojima, 2015).
func IGDPlus(found, exact [][]float64) float64 {
	var sum float64
	for _, e := range exact {
		nearest := math.Inf(1)
		for _, f := range found {
			var squares float64
			for k := range e {
				if excess(f[k], e[k]) > 0 {
					squares += float64((f[k] - e[k]) * (f[k] - e[k]))
				}
			}
			nearest = min(nearest, squares)
		}
		sum += math.Sqrt(nearest)
	}
	return sum / float64(len(exact))
}
