package operators

import "math"

// Violation returns that of some constraints, for a [Point]. An inequality holds if it is at most 0, and an equality
// if it is within a tolerance of 0. Since the violation is by how much they are missed, a search can follow it.
func Violation(inequalities, equalities []float64, tolerance float64) float64 {
	sum := 0.0
	for _, g := range inequalities {
		sum += max(g, 0)
	}
	for _, h := range equalities {
		sum += max(math.Abs(h)-tolerance, 0)
	}
	return sum
}
