package stats

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Test is the outcome of a test of significance. The same samples always give the same one.
type Test struct {
	Statistic float64
	P         float64
	Method    Method
}

// A Method is a way to find a p-value.
type Method string

// The methods.
const (
	// Exact counts every permutation of the ranks, with their ties.
	Exact Method = "exact"
	// Permutation counts among permutations that are drawn from a fixed seed.
	Permutation Method = "permutation"
	// Asymptotic takes the distribution that the statistic has in the limit of large samples.
	Asymptotic Method = "asymptotic"
)

// permutationP returns the share of some random permutations that are as extreme as the observed one.
// That counts as one of them, so the p-value is never 0.
func permutationP(draws int, drawIsExtreme func(*rand.Rand) bool) float64 {
	rng := operators.NewRand(1)
	hits := 0
	for range draws {
		if drawIsExtreme(rng) {
			hits++
		}
	}
	return float64(hits+1) / float64(draws+1)
}

// Holm returns p-values adjusted for being tested together, by Holm's step-down method.
func Holm(p []float64) []float64 {
	adjusted, least := make([]float64, len(p)), 0.0
	for step, i := range order(p) {
		least = max(least, min(float64(len(p)-step)*p[i], 1))
		adjusted[i] = least
	}
	return adjusted
}
