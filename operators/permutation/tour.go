package permutation

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// These operators keep which genes are next to each other, as matters in a tour.

// order is Davis's order crossover, OX.
func order(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	own, other := parents[0].Ints, parents[1].Ints
	n := len(own)
	if n < 2 {
		return parents[0]
	}
	at := places(n+1, 2, rng)
	start, end := slices.Min(at), slices.Max(at)
	kept := make([]bool, n)
	for _, gene := range own[start:end] {
		kept[gene] = true
	}
	child, place := parents[0].Clone(), end
	for _, gene := range slices.Concat(other[end:], other[:end]) {
		if !kept[gene] {
			child.Ints[place%n] = gene
			place++
		}
	}
	return child
}

// recombineEdges is the crossover of Whitley, Starkweather and Fuquay. It reads each parent as a tour. From each gene it
// goes on over an edge that the parents share or, failing that, to the neighbour with the fewest neighbours left.
func recombineEdges(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	n := parents[0].Len()
	if n < 2 {
		return parents[0]
	}
	table := newEdgeTable(parents)
	spare := rng.Perm(n) // in the order in which they are taken at a dead end
	taken := make([]bool, n)
	child := make([]int32, 0, n)
	for gene := parents[0].Ints[0]; ; {
		child = append(child, gene)
		taken[gene] = true
		if len(child) == n {
			return operators.Genome{Ints: child}
		}
		if next, ok := table.leave(gene, rng); ok {
			gene = next
			continue
		}
		for taken[spare[0]] {
			spare = spare[1:]
		}
		gene = int32(spare[0])
	}
}

// An edgeTable lists for each gene the edges that lead from it to one that is not yet taken.
type edgeTable [][]edge

type edge struct {
	to      int32
	parents int // that have it
}

func newEdgeTable(parents []operators.Genome) edgeTable {
	most := 2 * len(parents)
	var table edgeTable = slices.Collect(slices.Chunk(make([]edge, most*parents[0].Len()), most))
	for gene := range table {
		table[gene] = table[gene][:0]
	}
	for _, p := range parents {
		for i, a := range p.Ints {
			b := p.Ints[(i+1)%len(p.Ints)]
			table.add(a, b)
			table.add(b, a)
		}
	}
	return table
}

func (t edgeTable) add(from, to int32) {
	for i := range t[from] {
		if t[from][i].to == to {
			t[from][i].parents++
			return
		}
	}
	t[from] = append(t[from], edge{to, 1})
}

// leave removes the edges that lead to a gene, and returns the gene that follows it. It reports false at a dead end.
func (t edgeTable) leave(gene int32, rng *rand.Rand) (next int32, ok bool) {
	edges := t[gene]
	if len(edges) == 0 {
		return 0, false
	}
	for _, e := range edges {
		t[e.to] = slices.DeleteFunc(t[e.to], func(back edge) bool { return back.to == gene })
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	best := slices.MinFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(b.parents, a.parents), cmp.Compare(len(t[a.to]), len(t[b.to])))
	})
	return best.to, true
}

// invert is Holland's inversion.
func invert(g operators.Genome, rng *rand.Rand) operators.Genome {
	if g.Len() < 2 {
		return g
	}
	at, child := places(g.Len(), 2, rng), g.Clone()
	slices.Reverse(child.Ints[slices.Min(at) : slices.Max(at)+1])
	return child
}
