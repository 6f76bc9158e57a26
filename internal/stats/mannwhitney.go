package stats

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// rankSumDraws is the number of permutations that test a pair of samples.
const rankSumDraws = 9_999

// MannWhitney tests whether the values of one sample tend to be greater than those of another. The
// statistic U is the number of pairs in which the value of a is the greater, with a half for each tie.
// U divided by the number of pairs is the effect size A of Vargha and Delaney.
//
// The p-value is twice the smaller tail. It is exact for samples of up to 100 values each, however
// they are tied, and for larger ones that have few different values. Otherwise it is from the normal
// distribution where that is sound, and else from random permutations.
func MannWhitney(a, b []float64) Test {
	ranks, ties := rank(slices.Concat(a, b))
	m, n := len(a), len(b)
	rankSum := sum(ranks[:m])
	u := float64(rankSum-m*(m+1)) / 2

	if below, above, ok := rankSumTails(ties, m, rankSum); ok {
		return Test{u, min(2*below, 2*above, 1), Exact}
	}
	if p := normalP(u, m, n, ties); normalIsSound(p, m, n, ties) {
		return Test{u, p, Asymptotic}
	}
	return Test{u, permutedRankSumP(ranks, m), Permutation}
}

// normalP returns the two-sided p-value of U, with corrections for ties and continuity.
func normalP(u float64, m, n int, ties []tie) float64 {
	pairs := float64(m) * float64(n)
	variance := pairs * float64(m+n+1) / 12 * tieCorrection(ties)
	z := (math.Abs(u-pairs/2) - 0.5) / math.Sqrt(variance)
	return min(2*distuv.UnitNormal.CDF(-z), 1)
}

// normalIsSound reports whether the p-value from [normalP] can be trusted. That takes large samples,
// and no tie of more than a tenth of the values, since a large tie makes U move in large steps.
//
// Random permutations cannot show a p-value as small as a correction for many tests needs. So far
// out, U of equally large samples has no heavier tail than the normal distribution to speak of,
// however they are tied.
func normalIsSound(p float64, m, n int, ties []tie) bool {
	const large = 50
	if min(m, n) < large {
		return false
	}
	if m == n && p < 1.0/(rankSumDraws+1) {
		return true
	}
	return !slices.ContainsFunc(ties, func(t tie) bool { return 10*t.size > m+n })
}

// permutedRankSumP estimates the two-sided p-value of the sum of the first m ranks.
func permutedRankSumP(ranks []int, m int) float64 {
	observed := sum(ranks[:m])
	mean := m * (len(ranks) + 1)
	shuffled := slices.Clone(ranks)
	draw := func(rng *rand.Rand) int {
		for i := range m {
			k := i + rng.IntN(len(shuffled)-i)
			shuffled[i], shuffled[k] = shuffled[k], shuffled[i]
		}
		return sum(shuffled[:m])
	}
	tail := permutationP(rankSumDraws, func(rng *rand.Rand) bool {
		if observed < mean {
			return draw(rng) <= observed
		}
		return draw(rng) >= observed
	})
	return min(2*tail, 1)
}
