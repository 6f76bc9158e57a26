package stats

import (
	"cmp"
	"slices"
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

// A tie is a group of one or more equal values, and their doubled midrank.
type tie struct{ rank, size int }

// rank returns each value's doubled midrank, and the ties in ascending order. Ranks count from 1, and
// equal values share the mean of theirs. Doubling makes that a whole number.
func rank(values []float64) (ranks []int, ties []tie) {
	ranks = make([]int, len(values))
	indices := order(values)
	for from := 0; from < len(indices); {
		to := from + 1
		for to < len(indices) && values[indices[to]] == values[indices[from]] {
			to++
		}
		t := tie{rank: from + 1 + to, size: to - from}
		for _, i := range indices[from:to] {
			ranks[i] = t.rank
		}
		ties = append(ties, t)
		from = to
	}
	return ranks, ties
}

// tieCorrection returns the share of the variance of two or more ranks that their ties leave: 1 if
// the values all differ, and 0 if they are all equal.
func tieCorrection(ties []tie) float64 {
	var n, tied float64
	for _, t := range ties {
		size := float64(t.size)
		n += size
		tied += size*size*size - size
	}
	if len(ties) == 1 {
		return 0
	}
	return 1 - tied/(n*n*n-n)
}

func sum(values []int) (total int) {
	for _, v := range values {
		total += v
	}
	return total
}
