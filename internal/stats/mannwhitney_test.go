package stats

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/vicinity-evo/vicinity/operators"
)

// enumeratedMannWhitney counts pairs, for every way to deal the values to two samples.
func enumeratedMannWhitney(a, b []float64) (u, p float64) {
	all := slices.Concat(a, b)
	deals := combin.Combinations(len(all), len(a))
	wins := func(first []int) (u float64) {
		for _, i := range first {
			for k := range all {
				switch {
				case slices.Contains(first, k):
				case all[i] > all[k]:
					u++
				case all[i] == all[k]:
					u += 0.5
				}
			}
		}
		return u
	}
	u = wins(deals[0])
	var below, above float64
	for _, deal := range deals {
		if wins(deal) <= u {
			below++
		}
		if wins(deal) >= u {
			above++
		}
	}
	return u, min(2*min(below, above)/float64(len(deals)), 1)
}

// counted returns a sample that has the value i counts[i] times.
func counted(counts ...int) (sample []float64) {
	for value, count := range counts {
		sample = append(sample, slices.Repeat([]float64{float64(value)}, count)...)
	}
	return sample
}

// hypergeometricP is the p-value of samples that are [counted]. It visits every table of counts that
// has the same margins, so the values must be few or rare.
func hypergeometricP(a, b []int) float64 {
	logChoose := func(n, k int) float64 { return combin.LogGeneralizedBinomial(float64(n), float64(k)) }
	var midranks []float64
	var ways []int
	var observed float64
	n := 0
	for i := range a {
		midranks = append(midranks, float64(n)+float64(a[i]+b[i]+1)/2)
		observed += float64(a[i]) * midranks[i]
		ways = append(ways, a[i]+b[i]+1)
		n += a[i] + b[i]
	}
	ways[0] = 1 // the first count follows from the others
	var below, above float64
	for tables := combin.NewCartesianGenerator(ways); tables.Next(); {
		counts := tables.Product(nil)
		counts[0] = sum(a) - sum(counts)
		if counts[0] < 0 || counts[0] > a[0]+b[0] {
			continue
		}
		logP, rankSum := -logChoose(n, sum(a)), 0.0
		for i, count := range counts {
			logP += logChoose(a[i]+b[i], count)
			rankSum += float64(count) * midranks[i]
		}
		if rankSum <= observed {
			below += math.Exp(logP)
		}
		if rankSum >= observed {
			above += math.Exp(logP)
		}
	}
	return min(2*below, 2*above, 1)
}

func TestThreeEqualRunsShowNothing(t *testing.T) {
	if got := MannWhitney([]float64{1, 1, 1}, []float64{2, 2, 2}); !near(got.P, 0.1) || got.Method != Exact {
		t.Errorf("got %v, want the exact 0.1", got)
	}
}

func TestMannWhitneyAgreesWithEnumeration(t *testing.T) {
	rng := operators.NewRand(2)
	for i := range 300 {
		levels := []int{2, 3, 6, 1000}[i%4]
		a, b := draw(rng, 1+rng.IntN(6), 0, levels), draw(rng, 1+rng.IntN(7), i%3, levels)
		u, p := enumeratedMannWhitney(a, b)
		if got := MannWhitney(a, b); got.Statistic != u || !near(got.P, p) || got.Method != Exact {
			t.Errorf("%v against %v gives %v, want U = %v and the exact %v", a, b, got, u, p)
		}
	}
}

func TestMannWhitneyAgreesWithSciPy(t *testing.T) {
	by := func(method Method) func([][]float64) []float64 {
		return func(samples [][]float64) []float64 {
			got := MannWhitney(samples[0], samples[1])
			if got.Method != method {
				t.Errorf("%d against %d values are tested as %v, want %s", len(samples[0]), len(samples[1]), got, method)
			}
			return []float64{got.Statistic, got.P}
		}
	}
	rng := operators.NewRand(3)
	var tied, untied, large [][][]float64
	for i := range 20 {
		tied = append(tied, [][]float64{draw(rng, 2+i%6, 0, 4), draw(rng, 2+i%7, i%3, 4)})
	}
	for i := range 4 {
		untied = append(untied, [][]float64{draw(rng, 30, 0, 1e9), draw(rng, 30-5*i, i*2e8, 1e9)})
		large = append(large, [][]float64{draw(rng, 300, 0, 40), draw(rng, 300-20*i, i, 40)})
	}
	checkWithSciPy(t, "mann_whitney", tied, by(Exact))
	checkWithSciPy(t, "mann_whitney_untied", untied, by(Exact))
	checkWithSciPy(t, "mann_whitney_normal", large, by(Asymptotic))
}

func TestHeavilyTiedSamples(t *testing.T) {
	for _, c := range []struct{ a, b []int }{
		{[]int{30, 0}, []int{26, 4}},
		{[]int{30, 0}, []int{0, 30}},
		{[]int{50, 30, 20}, []int{35, 35, 30}},
		{[]int{5000, 0}, []int{4996, 4}},
		{[]int{2550, 2450}, []int{2450, 2550}},
		{[]int{997, 1, 0, 1, 0, 1}, []int{991, 1, 2, 2, 3, 1}},
		{[]int{2, 3}, []int{2900, 100}},
		{[]int{2000, 55, 2, 1}, []int{1980, 75, 1, 2}},
	} {
		got := MannWhitney(counted(c.a...), counted(c.b...))
		if want := hypergeometricP(c.a, c.b); !near(got.P, want) || got.Method != Exact {
			t.Errorf("counts of %v against %v give %v, want the exact %v", c.a, c.b, got, want)
		}
	}
}

func TestSamplesOfAHundredAreExact(t *testing.T) {
	rng := operators.NewRand(4)
	for _, levels := range []int{2, 3, 5, 8, 13, 20, 50, 100, 200, 1000, 5000, 1e9} {
		a, b := draw(rng, 100, 0, levels), draw(rng, 100, levels/12, levels)
		ranks, _ := rank(slices.Concat(a, b))
		got, estimate := MannWhitney(a, b), permutedRankSumP(ranks, len(a))
		if got.Method != Exact || !nearEstimate(estimate/2, got.P/2, rankSumDraws) {
			t.Errorf("%d levels give %v, and random permutations %v", levels, got, estimate)
		}
	}
}

// Rare values on both sides of a large tie are too much work to count, and far from normal.
func TestLargeTiedSamplesArePermuted(t *testing.T) {
	a, b := []int{3, 1, 2496, 0, 0}, []int{0, 0, 2497, 1, 2}
	got := MannWhitney(counted(a...), counted(b...))
	want := hypergeometricP(a, b)
	if got.Method != Permutation || !nearEstimate(got.P/2, want/2, rankSumDraws) {
		t.Errorf("got %v, want about %v by permutation", got, want)
	}
	if again := MannWhitney(counted(a...), counted(b...)); again != got {
		t.Errorf("got %v, and then %v", got, again)
	}

	// A plain difference must survive the correction for the 32,640 pairs of the largest study.
	got = MannWhitney(counted(90, 40, 1370, 0, 0), counted(0, 0, 1370, 50, 80))
	if got.Method != Asymptotic || got.P > 0.05/32_640 {
		t.Errorf("a plain difference gives %v", got)
	}
}

func BenchmarkMannWhitney(b *testing.B) {
	for _, n := range []int{30, 100, 300} {
		for _, levels := range []int{5, 200} {
			rng := operators.NewRand(5)
			x, y := draw(rng, n, 0, levels), draw(rng, n, 0, levels)
			b.Run(fmt.Sprintf("runs=%d/levels=%d/%s", n, levels, MannWhitney(x, y).Method), func(b *testing.B) {
				for b.Loop() {
					MannWhitney(x, y)
				}
			})
		}
	}
}
