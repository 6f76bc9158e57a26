package mospea

import (
	"cmp"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// order returns the comparison of two of the scores, given by their indices: by
// rank, and then by niche count. It takes O(n²) time to prepare.
func (cfg Config) order(scores []operators.Score) func(i, j int) int {
	rank, niche := ranks(scores), nicheCounts(scores)
	return func(i, j int) int {
		byNiche := cmp.Compare(niche[j], niche[i])
		if cfg.SmallerNiche {
			byNiche = -byNiche
		}
		return cmp.Or(cmp.Compare(rank[i], rank[j]), byNiche)
	}
}

// ranks is non-dominated sorting. It returns the front of each score: 1 if none
// dominates it, and otherwise one more than the last front of those that do.
func ranks(scores []operators.Score) []int {
	rank := make([]int, len(scores))
	var front func(i int) int
	front = func(i int) int {
		if rank[i] == 0 {
			rank[i] = 1
			for j, other := range scores {
				if pareto.Dominates(other, scores[i]) {
					rank[i] = max(rank[i], front(j)+1)
				}
			}
		}
		return rank[i]
	}
	for i := range scores {
		front(i)
	}
	return rank
}

// nicheCounts is equations 1 to 4. The radius is half the diagonal of the box
// around all the scores. If that is zero they are equal, and share in full.
func nicheCounts(scores []operators.Score) []float64 {
	places := make([][]float64, len(scores))
	for i, s := range scores {
		places[i] = centre(s)
	}
	least, most := slices.Clone(places[0]), slices.Clone(places[0])
	for _, place := range places {
		for k, v := range place {
			least[k], most[k] = min(least[k], v), max(most[k], v)
		}
	}
	radius := distance(least, most) / 2

	counts := make([]float64, len(scores))
	for i, p := range places {
		for _, q := range places {
			if d := distance(p, q); d == 0 {
				counts[i]++
			} else if d < radius {
				counts[i] += 1 - d/radius
			}
		}
	}
	return counts
}

// centre returns the mean of a score's points.
func centre(s operators.Score) []float64 {
	mean := make([]float64, len(s[0].Objectives))
	for _, p := range s {
		for k, v := range p.Objectives {
			mean[k] += v / float64(len(s))
		}
	}
	return mean
}

func distance(p, q []float64) float64 {
	var sum float64
	for k := range p {
		sum += float64((p[k] - q[k]) * (p[k] - q[k]))
	}
	return math.Sqrt(sum)
}
