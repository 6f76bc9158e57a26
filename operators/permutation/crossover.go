package permutation

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// occupy is Kabengele Mpunga's equation 4, for parents that are a loser and the
// winner who takes its place. The child has the winner's gene m where
// m + U(-1,1)(m-n) <= n, and the loser's gene n elsewhere. The condition is
// (m-n)(1+U) <= 0, and 1+U is positive, so the draw drops out and the smaller
// gene is taken. That repeats values, so the child is ranked back into a
// permutation.
func occupy(parents []operators.Genome, _ *rand.Rand) operators.Genome {
	child := parents[0].Clone()
	for k, m := range parents[1].Ints {
		child.Ints[k] = min(m, child.Ints[k])
	}
	rank(child.Ints)
	return child
}

// occupyNear is the occupation of Zhong, Liu, Xue and Jiao, "A Multiagent Genetic Algorithm for Global Numerical
// Optimization" (2004). Each gene is m + U(-1,1)(m-n), for the winner's m and the loser's n, and the child has their ranks.
func occupyNear(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	loser, winner := parents[0].Ints, parents[1].Ints
	genes, byGene := make([]float64, len(winner)), make([]int, len(winner))
	for k, m := range winner {
		u := float64(2*rng.Float64()) - 1
		genes[k] = float64(m) + float64(u*float64(m-loser[k]))
		byGene[k] = k
	}
	slices.SortFunc(byGene, func(a, b int) int { return cmp.Or(cmp.Compare(genes[a], genes[b]), a-b) })
	child := make([]int32, len(winner))
	for i, k := range byGene {
		child[k] = int32(i)
	}
	return operators.Genome{Ints: child}
}

// rank replaces values in [0, len(v)) by their ranks, equal values in order
// of position.
func rank(v []int32) {
	next := make([]int32, len(v)+1)
	for _, x := range v {
		next[x+1]++
	}
	for x := range v {
		next[x+1] += next[x]
	}
	for i, x := range v {
		v[i] = next[x]
		next[x]++
	}
}

func weightMapping(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	own, other := parents[0].Ints, parents[1].Ints
	if len(own) < 2 {
		return parents[0]
	}
	return operators.Genome{Ints: mapWeights(own, other, 1+rng.IntN(len(own)-1))}
}

// mapWeights returns own with the values from cut onwards rearranged so that
// they rank among themselves as those of other do.
func mapWeights(own, other []int32, cut int) []int32 {
	const absent = -1
	kept := make([]bool, len(own))
	place := slices.Repeat([]int32{absent}, len(own)) // of each value in other's right part
	for _, v := range own[:cut] {
		kept[v] = true
	}
	for i := cut; i < len(own); i++ {
		place[other[i]] = int32(i)
	}

	child := slices.Clone(own)
	var v int32
	for _, i := range place {
		if i == absent {
			continue
		}
		for kept[v] {
			v++
		}
		child[i] = v
		v++
	}
	return child
}

func partiallyMapped(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	own, other := parents[0].Ints, parents[1].Ints
	if len(own) < 2 {
		return parents[0]
	}
	at := places(len(own)+1, 2, rng)
	return operators.Genome{Ints: mapPartially(own, other, slices.Min(at), slices.Max(at))}
}

// mapPartially returns own with other's values from start up to end. Each value
// that this displaces goes where the one that displaced it was.
func mapPartially(own, other []int32, start, end int) []int32 {
	child, place := slices.Clone(own), make([]int, len(own))
	for i, v := range own {
		place[v] = i
	}
	for i := start; i < end; i++ {
		j := place[other[i]]
		child[i], child[j] = child[j], child[i]
		place[child[i]], place[child[j]] = i, j
	}
	return child
}

// recombine suits a problem of which it is not known whether neighbours, order or places matter.
func recombine(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	ways := [...]operators.Crossover{recombineEdges, recombineEdges, order, partiallyMapped}
	return ways[rng.IntN(len(ways))](parents, rng)
}
