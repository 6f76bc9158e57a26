package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// An archive holds the solutions that no other covers, in order. Of equal
// ones it keeps the first. Observers hold on to earlier states of it, so it is
// copied on every change.
type archive []Solution

func (a archive) with(ind operators.Individual) archive {
	for i, p := range ind.Score {
		if slices.ContainsFunc(a, func(s Solution) bool { return s.Covers(p) }) {
			continue
		}
		a = slices.DeleteFunc(slices.Clone(a), func(s Solution) bool { return p.Covers(s.Point) })
		at, _ := slices.BinarySearchFunc(a, p, Solution.Compare)
		a = slices.Insert(a, at, Solution{ind.Genome, i, p})
	}
	return a
}
