package permutation

import (
	"errors"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/vicinity-evo/vicinity/operators"
)

func newRandom(p operators.Problem, _ operators.Params) (operators.Initializer, error) {
	if p.Length < 1 {
		return nil, errors.New("the problem must give the length of its genomes")
	}
	return func(rng *rand.Rand) operators.Genome {
		genes := make([]int32, p.Length)
		for i, v := range rng.Perm(p.Length) {
			genes[i] = int32(v)
		}
		return operators.Genome{Ints: genes}
	}, nil
}

func insert(g operators.Genome, rng *rand.Rand) operators.Genome {
	if g.Len() < 2 {
		return g
	}
	at := places(g.Len(), 2, rng)
	genes := slices.Delete(slices.Clone(g.Ints), at[0], at[0]+1)
	return operators.Genome{Ints: slices.Insert(genes, at[1], g.Ints[at[0]])}
}

func swap(g operators.Genome, rng *rand.Rand) operators.Genome {
	if g.Len() < 2 {
		return g
	}
	at, child := places(g.Len(), 2, rng), g.Clone()
	child.Ints[at[0]], child.Ints[at[1]] = g.Ints[at[1]], g.Ints[at[0]]
	return child
}

// rearrange suits a problem of which it is not known whether neighbours, order or places matter.
func rearrange(g operators.Genome, rng *rand.Rand) operators.Genome {
	moves := [...]operators.Mutation{invert, insert, swap}
	return moves[rng.IntN(len(moves))](g, rng)
}

// newNeighbourBased returns a search that picks k genes and proposes the
// k!-1 other orders of them.
func newNeighbourBased(p operators.Problem, params operators.Params) (operators.LocalSearch, error) {
	k := min(params.Int("genes"), p.Length)
	if k < 2 {
		return func(operators.Genome, *rand.Rand) []operators.Genome { return nil }, nil
	}
	orders := slices.DeleteFunc(combin.Permutations(k, k), slices.IsSorted)
	return func(g operators.Genome, rng *rand.Rand) []operators.Genome {
		at := places(g.Len(), k, rng)
		near := make([]operators.Genome, len(orders))
		for i, order := range orders {
			near[i] = g.Clone()
			for j, from := range order {
				near[i].Ints[at[j]] = g.Ints[at[from]]
			}
		}
		return near
	}, nil
}

// places draws k different numbers below n. It suits a small k.
func places(n, k int, rng *rand.Rand) []int {
	at := make([]int, 0, k)
	for len(at) < k {
		if i := rng.IntN(n); !slices.Contains(at, i) {
			at = append(at, i)
		}
	}
	return at
}
