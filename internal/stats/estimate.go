// Package stats has the distribution-free estimates and tests that compare samples of runs.
// A sample must not be empty or hold NaN. It may hold infinities.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Level is the confidence of the intervals.
const Level = 0.95

// Quantile interpolates between the two nearest values, as R and NumPy do by default and no
// option of gonum's does.
func Quantile(sample []float64, p float64) float64 {
	sorted := slices.Sorted(slices.Values(sample))
	whole, part := math.Modf(p * float64(len(sorted)-1))
	low := sorted[int(whole)]
	if part == 0 || math.IsInf(low, 0) {
		return low
	}
	return low + float64(part*(sorted[int(whole)+1]-low))
}

// Median is the quantile at a half.
func Median(sample []float64) float64 { return Quantile(sample, 0.5) }

// MedianInterval returns the narrowest pair of order statistics, equally far from the ends,
// that holds the population's median with a confidence of [Level] or more, and that confidence.
// Fewer than six values cannot reach it, and give their range.
func MedianInterval(sample []float64) (low, high, confidence float64) {
	sorted, below := slices.Sorted(slices.Values(sample)), distuv.Binomial{N: float64(len(sample)), P: 0.5}
	covers := func(skipped int) float64 { return 1 - 2*below.CDF(float64(skipped)) }
	skipped := 0
	for covers(skipped+1) >= Level {
		skipped++
	}
	return sorted[skipped], sorted[len(sorted)-1-skipped], covers(skipped)
}

// MeanInterval returns the mean of finite values, and Student's interval for it. That of a single value is NaN.
// It alone here assumes a distribution: that the mean is about normal.
func MeanInterval(sample []float64) (mean, low, high float64) {
	if len(sample) == 1 {
		return sample[0], math.NaN(), math.NaN()
	}
	n := float64(len(sample))
	mean, deviation := stat.MeanStdDev(sample, nil)
	half := distuv.StudentsT{Sigma: stat.StdErr(deviation, n), Nu: n - 1}.Quantile((1 + Level) / 2)
	return mean, mean - half, mean + half
}

// Wilson returns the score interval of a proportion.
func Wilson(successes, trials int) (low, high float64) {
	z, k, n := distuv.UnitNormal.Quantile((1+Level)/2), float64(successes), float64(trials)
	lower := func(k float64) float64 {
		if k == 0 {
			return 0
		}
		return (k + z*z/2 - z*math.Sqrt(k*(n-k)/n+z*z/4)) / (n + z*z)
	}
	return lower(k), 1 - lower(n-k)
}
