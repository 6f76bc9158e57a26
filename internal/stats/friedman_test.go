package stats

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/vicinity-evo/vicinity/operators"
)

// enumeratedFriedmanP tries every order of every block.
func enumeratedFriedmanP(blocks [][]float64) float64 {
	k := len(blocks[0])
	orders := combin.Permutations(k, k)
	spread := func(chosen []int) float64 {
		rankSums := make([]float64, k)
		for b, block := range blocks {
			for treatment, i := range orders[chosen[b]] {
				less := floats.Count(func(v float64) bool { return v < block[i] }, block)
				equal := floats.Count(func(v float64) bool { return v == block[i] }, block)
				rankSums[treatment] += float64(less) + float64(equal+1)/2
			}
		}
		return floats.Dot(rankSums, rankSums)
	}
	all := combin.Cartesian(slices.Repeat([]int{len(orders)}, len(blocks)))
	observed := spread(all[0])
	hits := 0
	for _, chosen := range all {
		if spread(chosen) >= observed {
			hits++
		}
	}
	return float64(hits) / float64(len(all))
}

// drawBlocks returns blocks in which the first treatment has a lead, and none is all one tie.
func drawBlocks(seed, n, k, levels, lead int) (blocks [][]float64) {
	rng := operators.NewRand(uint64(seed))
	for len(blocks) < n {
		block := draw(rng, k, 0, levels)
		block[0] -= float64(lead)
		if slices.Min(block) < slices.Max(block) {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// Friedman's test of two treatments is the sign test.
func TestFriedmanOfTwoTreatments(t *testing.T) {
	for _, c := range []struct{ wins, losses, ties int }{{4, 0, 0}, {1, 0, 0}, {5, 1, 40}, {20, 10, 0}, {270, 230, 7}} {
		blocks := slices.Concat(
			slices.Repeat([][]float64{{1, 2}}, c.wins),
			slices.Repeat([][]float64{{3, 3}}, c.ties),
			slices.Repeat([][]float64{{2, 1}}, c.losses),
		)
		want := 2 * distuv.Binomial{N: float64(c.wins + c.losses), P: 0.5}.CDF(float64(c.losses))
		if _, got := Friedman(blocks); !near(got.P, want) || got.Method != Exact {
			t.Errorf("%+v gives %v, want the exact %v", c, got, want)
		}
	}
}

func TestFriedmanAgreesWithEnumeration(t *testing.T) {
	for i := range 90 {
		k := 2 + i%3
		n := 1 + i/3%[]int{10, 5, 3}[i%3]
		blocks := drawBlocks(i, n, k, []int{2, 3, 5, 1000}[i%4], i%2)
		want := enumeratedFriedmanP(blocks)
		if _, got := Friedman(blocks); !near(got.P, want) || got.Method != Exact {
			t.Errorf("%v gives %v, want the exact %v", blocks, got, want)
		}
	}
}

func TestFriedmanAgreesWithSciPy(t *testing.T) {
	by := func(method Method) func([][]float64) []float64 {
		return func(blocks [][]float64) []float64 {
			meanRanks, got := Friedman(blocks)
			if got.Method != method {
				t.Errorf("%d blocks of %d are tested as %v, want %s", len(blocks), len(blocks[0]), got, method)
			}
			return append([]float64{got.Statistic, got.P}, meanRanks...)
		}
	}
	var small [][][]float64
	for i := range 12 {
		k := 3 + i%2
		small = append(small, drawBlocks(i, 10-2*k, k, 3+i, i%3))
	}
	checkWithSciPy(t, "friedman", small, by(Exact))
	checkWithSciPy(t, "friedman_chi_squared", [][][]float64{drawBlocks(1, 40, 30, 20, 5), drawBlocks(2, 120, 12, 1000, 100)}, by(Asymptotic))
}

func TestSmallDesignsOfManyTreatmentsArePermuted(t *testing.T) {
	// With two blocks that each have 15 zeros and 15 ones, the statistic grows with the ones that they
	// share, whose number is hypergeometric.
	blocks := [][]float64{counted(15, 15), slices.Concat(counted(10, 5), counted(5, 10))}
	var want float64
	for shared := 10; shared <= 15; shared++ {
		want += math.Pow(float64(combin.Binomial(15, shared)), 2) / float64(combin.Binomial(30, 15))
	}
	_, got := Friedman(blocks)
	if got.Method != Permutation || !nearEstimate(got.P, want, 99_999) {
		t.Errorf("got %v, want about %v by permutation", got, want)
	}
	if _, again := Friedman(blocks); again != got {
		t.Errorf("got %v, and then %v", got, again)
	}

	ascending := counted(slices.Repeat([]int{1}, 12)...)
	if _, got := Friedman([][]float64{ascending, ascending, ascending}); got.P != 1e-5 {
		t.Errorf("blocks that agree give %v, want the least p of 99,999 permutations", got)
	}
}

func TestTiesMakeALargeDesignSmall(t *testing.T) {
	// Each block has one value that differs, and two of them are of the same treatment.
	const n, k = 6, 200
	blocks := slices.Repeat([][]float64{make([]float64, k)}, 40)
	allDiffer := 1.0
	for i := range n {
		blocks[i] = make([]float64, k)
		blocks[i][max(i, 1)] = 1
		allDiffer *= float64(k-i) / k
	}
	if _, got := Friedman(blocks); !near(got.P, 1-allDiffer) {
		t.Errorf("got %v, want %v", got, 1-allDiffer)
	}
}
