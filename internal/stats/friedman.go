package stats

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// maxFriedmanWork bounds the additions of a rank for one exact distribution.
const maxFriedmanWork = 20_000_000

// Friedman ranks two or more treatments within each block, from 1 for the least value. It returns
// their mean ranks, and the test of whether they differ. The statistic is corrected for ties.
//
// The p-value is exact where the treatments or the blocks are few. It is from the χ² distribution
// for large designs that ties do not make small, and otherwise from random permutations.
func Friedman(blocks [][]float64) (meanRanks []float64, test Test) {
	k := len(blocks[0])
	rankSums := make([]int, k)
	var ranked [][]int    // the blocks that are not all one tie, since those say nothing
	var effective float64 // the number of blocks without ties that would say as much
	for _, block := range blocks {
		ranks, ties := rank(block)
		for i := range ranks {
			ranks[i] -= k + 1 // their mean
			rankSums[i] += ranks[i]
		}
		if len(ties) > 1 {
			ranked = append(ranked, ranks)
			effective += tieCorrection(ties)
		}
	}
	n := len(blocks)
	for _, s := range rankSums {
		meanRanks = append(meanRanks, float64(s+n*(k+1))/float64(2*n))
	}
	if len(ranked) == 0 {
		return meanRanks, Test{0, 1, Exact}
	}

	observed := sumOfSquares(rankSums)
	statistic := 3 * observed / (effective * float64(k*(k+1)))
	if p, ok := exactFriedmanP(ranked, observed); ok {
		return meanRanks, Test{statistic, p, Exact}
	}
	if effective >= 30 && effective*float64(k) >= 1000 {
		return meanRanks, Test{statistic, distuv.ChiSquared{K: float64(k - 1)}.Survival(statistic), Asymptotic}
	}
	return meanRanks, Test{statistic, permutedFriedmanP(ranked, observed), Permutation}
}

// sumOfSquares is a whole number, so that equal statistics compare as equal.
func sumOfSquares(rankSums []int) (total float64) {
	for _, s := range rankSums {
		total += float64(s) * float64(s)
	}
	return total
}

// permutedFriedmanP estimates what [exactFriedmanP] returns. It shuffles the blocks.
func permutedFriedmanP(blocks [][]int, observed float64) float64 {
	rankSums := make([]int, len(blocks[0]))
	draws := 99_999
	if len(blocks)*len(rankSums) > 2000 {
		draws = 9_999
	}
	return permutationP(draws, func(rng *rand.Rand) bool {
		clear(rankSums)
		for _, ranks := range blocks {
			rng.Shuffle(len(ranks), func(i, j int) { ranks[i], ranks[j] = ranks[j], ranks[i] })
			for i, r := range ranks {
				rankSums[i] += r
			}
		}
		return sumOfSquares(rankSums) >= observed
	})
}

// An outcome is the treatments' rank sums over some blocks, and its probability. The sums are sorted,
// since the statistic does not ask which treatment has which.
type outcome struct {
	rankSums []int
	p        float64
}

// exactFriedmanP returns the probability that the squares of the rank sums add up to the observed
// value or more, if the ranks of each block are in random order. It is not ok if that is too much work.
func exactFriedmanP(blocks [][]int, observed float64) (p float64, ok bool) {
	outcomes := []outcome{{slices.Sorted(slices.Values(blocks[0])), 1}}
	workLeft := maxFriedmanWork
	for _, ranks := range blocks[1:] {
		workOfEach := len(outcomes) * len(ranks)
		orders, ok := arrangements(ranks, workLeft/workOfEach)
		if !ok {
			return 0, false
		}
		workLeft -= len(orders) * workOfEach
		outcomes = addBlock(outcomes, orders)
	}
	for _, o := range outcomes {
		if sumOfSquares(o.rankSums) >= observed {
			p += o.p
		}
	}
	return min(p, 1), true
}

// addBlock returns the outcomes after one more block, whose ranks are in any of some equally likely orders.
func addBlock(outcomes []outcome, orders [][]int) (next []outcome) {
	// A slice beside the map keeps the order of the additions, and so their rounding, the same.
	index := make(map[string]int)
	rankSums := make([]int, len(orders[0]))
	var key []byte
	for _, o := range outcomes {
		for _, ranks := range orders {
			for i, r := range ranks {
				rankSums[i] = o.rankSums[i] + r
			}
			slices.Sort(rankSums)
			key = key[:0]
			for _, s := range rankSums {
				key = binary.AppendVarint(key, int64(s))
			}
			at, seen := index[string(key)]
			if !seen {
				at = len(next)
				index[string(key)] = at
				next = append(next, outcome{rankSums: slices.Clone(rankSums)})
			}
			next[at].p += o.p / float64(len(orders))
		}
	}
	return next
}

// arrangements returns the different orders of some ranks. It is not ok if there are more than a limit.
func arrangements(ranks []int, limit int) (orders [][]int, ok bool) {
	ranks = slices.Sorted(slices.Values(ranks))
	// Their number is the multinomial coefficient of the ties.
	count := 1.0
	for i, r := range ranks {
		tiedSoFar := i + 1 - slices.Index(ranks, r)
		count *= float64(i+1) / float64(tiedSoFar)
	}
	if count > float64(limit) {
		return nil, false
	}
	for more := true; more; more = nextPermutation(ranks) {
		orders = append(orders, slices.Clone(ranks))
	}
	return orders, true
}

// nextPermutation puts values in the lexicographically next order, and reports whether there is one.
// Unlike gonum's generator, it takes equal values to be the same.
func nextPermutation(values []int) bool {
	i := len(values) - 2
	for i >= 0 && values[i] >= values[i+1] {
		i--
	}
	if i < 0 {
		return false
	}
	k := len(values) - 1
	for values[k] <= values[i] {
		k--
	}
	values[i], values[k] = values[k], values[i]
	slices.Reverse(values[i+1:])
	return true
}
