// Permutations is a plugin with three operators from papers on the travelling salesman. They
// work on any permutation, such as the priorities of a route:
//
//	go build -o permutations ./examples/permutations
//	vicinity route --preset paper --plugin ./permutations --crossover order --mutation inversion
package main

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

func main() {
	spec := func(name, doc string, parents int) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Parents: parents, Encodings: []operators.Encoding{operators.Permutation}}
	}
	plugins.Serve(
		operators.CrossoverOf(spec("order", "keeps a segment, and has the rest in the other parent's order", 2), operators.Undecoded, order),
		operators.CrossoverOf(spec("edge-recombination", "keeps the neighbours that genes have in any parent", 0), operators.Undecoded, edgeRecombination),
		operators.MutationOf(spec("inversion", "reverses a segment", 0), operators.Undecoded, inversion),
	)
}

// segment draws a range of at least one of n places.
func segment(n int, rng *rand.Rand) (start, end int) {
	a, b := rng.IntN(n), rng.IntN(n)
	return min(a, b), max(a, b) + 1
}

// order is Davis's order crossover, OX.
func order(_ operators.Problem, parents []operators.Genome, _ struct{}, rng *rand.Rand) operators.Genome {
	start, end := segment(parents[0].Len(), rng)
	return operators.Genome{Ints: fillInOrder(parents[0].Ints, parents[1].Ints, start, end)}
}

// fillInOrder keeps own from start up to end. From there on, and round to the start, it has the
// other genes in the order in which other has them from the same place.
func fillInOrder(own, other []int32, start, end int) []int32 {
	child, kept := slices.Clone(own), make([]bool, len(own))
	for _, gene := range own[start:end] {
		kept[gene] = true
	}
	at := end
	for i := range other {
		if gene := other[(end+i)%len(other)]; !kept[gene] {
			child[at%len(child)] = gene
			at++
		}
	}
	return child
}

// edgeRecombination is the crossover of Whitley, Starkweather and Fuquay. It reads each parent as
// a tour, and goes on to the neighbour that has the fewest neighbours left.
func edgeRecombination(_ operators.Problem, parents []operators.Genome, _ struct{}, rng *rand.Rand) operators.Genome {
	n := parents[0].Len()
	neighbours := make([][]int32, n)
	for _, p := range parents {
		for i, a := range p.Ints {
			if b := p.Ints[(i+1)%n]; a != b && !slices.Contains(neighbours[a], b) {
				neighbours[a] = append(neighbours[a], b)
				neighbours[b] = append(neighbours[b], a)
			}
		}
	}

	child, left := make([]int32, 0, n), slices.Clone(parents[0].Ints)
	for choices := left[:1]; len(left) > 0; {
		gene := choices[rng.IntN(len(choices))]
		isGene := func(other int32) bool { return other == gene }
		child = append(child, gene)
		left = slices.DeleteFunc(left, isGene)
		choices = nil
		for _, next := range neighbours[gene] {
			neighbours[next] = slices.DeleteFunc(neighbours[next], isGene)
			if len(choices) > 0 && len(neighbours[next]) < len(neighbours[choices[0]]) {
				choices = nil
			}
			if len(choices) == 0 || len(neighbours[next]) == len(neighbours[choices[0]]) {
				choices = append(choices, next)
			}
		}
		if len(choices) == 0 {
			choices = left
		}
	}
	return operators.Genome{Ints: child}
}

// inversion is Holland's.
func inversion(_ operators.Problem, g operators.Genome, _ struct{}, rng *rand.Rand) operators.Genome {
	child := g.Clone() // other cells may hold g
	start, end := segment(g.Len(), rng)
	slices.Reverse(child.Ints[start:end])
	return child
}
