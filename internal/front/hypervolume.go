package front

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// Beyond returns a reference point for some points: in each objective, their worst
// value and a tenth of their range. Without a range it adds a tenth of the value,
// or 1 to zero.
func Beyond(points [][]float64) []float64 {
	reference := make([]float64, len(points[0]))
	for k := range reference {
		best, worst := points[0][k], points[0][k]
		for _, p := range points {
			best, worst = min(best, p[k]), max(worst, p[k])
		}
		reference[k] = worst + cmp.Or(worst-best, math.Abs(worst), 10)/10
	}
	return reference
}

// Hypervolume returns the volume that the points dominate, up to a reference
// point. The work grows exponentially with the objectives, so it returns false
// after about a second's worth.
func Hypervolume(points [][]float64, reference []float64) (volume float64, ok bool) {
	var inside operators.Score
	for _, p := range points {
		if q := (operators.Point{Objectives: p}); q.Covers(operators.Point{Objectives: reference}) {
			inside = append(inside, q)
		}
	}
	effort := 100_000_000
	volume = wfg(inside, reference, &effort)
	return volume, effort >= 0
}

// wfg is the WFG algorithm of While, Bradstreet and Barone (2012). In order of the
// first objective, each point adds a slab whose base is what it alone dominates in
// the others so far.
func wfg(points operators.Score, reference []float64, effort *int) (volume float64) {
	const few = 64
	if len(reference) == 3 && len(points) > few {
		*effort -= 50 * len(points)
		return sweep(points, reference)
	}
	sorted := pareto.Set{}.With(operators.Individual{Score: points})
	if len(reference) > 2 {
		*effort -= 10*len(points) + len(points)*len(sorted)
	}
	for i, s := range sorted {
		if *effort < 0 {
			return 0
		}
		p, base := s.Objectives, 1.0
		for k := 1; k < len(p); k++ {
			base *= reference[k] - p[k]
		}
		if len(p) == 2 && i > 0 {
			base = sorted[i-1].Objectives[1] - p[1]
		} else if i > 0 {
			overlaps := make(operators.Score, i)
			for j, earlier := range sorted[:i] {
				overlaps[j].Objectives = slices.Clone(p[1:])
				for k, v := range earlier.Objectives[1:] {
					overlaps[j].Objectives[k] = max(p[k+1], v)
				}
			}
			*effort -= 10 * i
			base = float64(base) - wfg(overlaps, reference[1:], effort)
		}
		volume += float64((reference[0] - p[0]) * base)
	}
	return volume
}

// sweep is for three objectives, and takes little more time than sorting (Beume and others, 2009). In order of the first
// objective, each point joins a staircase of those that the earlier ones do not dominate in the other two.
func sweep(points operators.Score, reference []float64) (volume float64) {
	type step struct{ x, y float64 }
	stairs := []step{{math.Inf(-1), reference[2]}, {reference[1], math.Inf(-1)}}
	for _, point := range slices.SortedFunc(slices.Values(points), operators.Point.Compare) {
		p := step{point.Objectives[1], point.Objectives[2]}
		first := sort.Search(len(stairs), func(i int) bool { return stairs[i].x >= p.x })
		if stairs[first-1].y <= p.y || stairs[first].x == p.x && stairs[first].y <= p.y {
			continue
		}
		area, end, left := 0.0, first, p.x
		for ; stairs[end].y >= p.y; end++ {
			area += float64((stairs[end].x - left) * (stairs[end-1].y - p.y))
			left = stairs[end].x
		}
		area += float64((stairs[end].x - left) * (stairs[end-1].y - p.y))
		stairs = slices.Replace(stairs, first, end, p)
		volume += float64(area * (reference[0] - point.Objectives[0]))
	}
	return volume
}

// Volume is [Hypervolume], unless the points are (-flow, cost) and can be mixed. It is then the
// area above the lower convex hull of them and (0, 0), up to the reference point's cost.
func Volume(points [][]float64, reference []float64, mixed bool) (volume float64, ok bool) {
	if !mixed {
		return Hypervolume(points, reference)
	}
	from := []float64{0, 0}
	for _, to := range slices.Backward(Corners(points)) {
		width, left, right := from[0]-to[0], reference[1]-from[1], reference[1]-to[1]
		if right < 0 {
			return volume + float64(width*left/(left-right)*left/2), true
		}
		volume += float64(width * (left + right) / 2)
		from = to
	}
	return volume, true
}
