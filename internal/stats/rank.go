package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// order returns the indices of the values, from the least to the greatest.
func order(values []float64) []int {
	indices := make([]int, len(values))
	for i := range indices {
		indices[i] = i
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	return indices
}

// rank returns each value's rank from 1, of which equal values share the mean, and the sum of
// t³ − t over each group of t equal values.
func rank(values []float64) (ranks []float64, ties float64) {
	ranks = make([]float64, len(values))
	for rest, before := order(values), 0.0; len(rest) > 0; {
		n := 1
		for n < len(rest) && values[rest[n]] == values[rest[0]] {
			n++
		}
		t := float64(n)
		for _, i := range rest[:n] {
			ranks[i] = before + (t+1)/2
		}
		rest, before, ties = rest[n:], before+t, ties+t*t*t-t
	}
	return ranks, ties
}

// MannWhitney returns the number of pairs in which the value of a is the greater, with a half for
// each tie, and its two-sided p-value. That is exact if there are no ties and a sample has at most
// eight values, and otherwise normal, with corrections for ties and continuity.
//
// U divided by the number of pairs is the effect size A of Vargha and Delaney.
func MannWhitney(a, b []float64) (u, p float64) {
	ranks, ties := rank(slices.Concat(a, b))
	m, n := float64(len(a)), float64(len(b))
	u = floats.Sum(ranks[:len(a)]) - m*(m+1)/2
	tail := min(u, m*n-u)
	if ties == 0 && min(m, n) <= 8 {
		return u, min(2*atMost(int(tail), min(len(a), len(b)), max(len(a), len(b))), 1)
	}
	variance := m * n / 12 * (m + n + 1 - ties/((m+n)*(m+n-1)))
	if variance <= 0 {
		return u, 1
	}
	return u, min(2*distuv.UnitNormal.CDF((tail+0.5-m*n/2)/math.Sqrt(variance)), 1)
}

// atMost returns the probability that U is at most u. The orders of m values among n that give each U
// are the coefficients of the Gaussian binomial: the product of (1 − x^(n+i)) / (1 − x^i) for i up to m.
func atMost(u, m, n int) float64 {
	ways, all := make([]float64, u+1), 1.0
	ways[0] = 1
	for i := 1; i <= m; i++ {
		for k := u; k >= n+i; k-- {
			ways[k] -= ways[k-n-i]
		}
		for k := i; k <= u; k++ {
			ways[k] += ways[k-i]
		}
		all = all * float64(n+i) / float64(i)
	}
	return floats.Sum(ways) / all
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

// Friedman ranks two or more treatments within each block, from 1 for the least value. It returns
// their mean ranks, the statistic corrected for ties, and its p-value by the χ² distribution.
func Friedman(blocks [][]float64) (meanRanks []float64, statistic, p float64) {
	n, k := float64(len(blocks)), float64(len(blocks[0]))
	meanRanks = make([]float64, len(blocks[0]))
	untied := n * (k*k*k - k)
	for _, block := range blocks {
		ranks, ties := rank(block)
		floats.Add(meanRanks, ranks)
		untied -= ties
	}
	var spread float64
	for i, sum := range meanRanks {
		spread, meanRanks[i] = spread+(sum-n*(k+1)/2)*(sum-n*(k+1)/2), sum/n
	}
	if untied == 0 {
		return meanRanks, 0, 1
	}
	statistic = 12 * (k - 1) * spread / untied
	return meanRanks, statistic, distuv.ChiSquared{K: k - 1}.Survival(statistic)
}
