package bits

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// diagonal cuts k parents at the same k-1 places, and takes segment j from
// parent j. With the parents rotated by i, that is parent (i+j) mod k.
func diagonal(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	return splice(parents, cuts(parents[0].Len(), len(parents)-1, rng))
}

func twoPoint(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	return splice(parents, cuts(parents[0].Len(), 2, rng))
}

// uniform is Syswerda's crossover, for any number of parents.
func uniform(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	child := parents[0].Clone()
	for i := range child.Ints {
		child.Ints[i] = parents[rng.IntN(len(parents))].Ints[i]
	}
	for i := range child.Reals {
		child.Reals[i] = parents[rng.IntN(len(parents))].Reals[i]
	}
	return child
}

// twoPointOrUniform suits a problem of which it is not known whether genes that lie together belong together.
func twoPointOrUniform(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	if rng.IntN(3) == 0 {
		return uniform(parents, rng)
	}
	return twoPoint(parents, rng)
}

// cuts draws k different places between n genes, or all if there are fewer, and
// returns them in order.
func cuts(n, k int, rng *rand.Rand) []int {
	var at []int
	for len(at) < min(k, n-1) {
		if i := 1 + rng.IntN(n-1); !slices.Contains(at, i) {
			at = append(at, i)
		}
	}
	slices.Sort(at)
	return at
}

// splice begins with the first parent, and changes to the next at each cut.
func splice(parents []operators.Genome, cuts []int) operators.Genome {
	child := parents[0].Clone()
	for j, cut := range cuts {
		if from := parents[(j+1)%len(parents)]; len(child.Ints) > 0 {
			copy(child.Ints[cut:], from.Ints[cut:])
		} else {
			copy(child.Reals[cut:], from.Reals[cut:])
		}
	}
	return child
}
