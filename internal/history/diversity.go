package history

import (
	"math"

	"github.com/vicinity-evo/vicinity/operators"
)

// A genotype is a distinct genome, and the number of cells that hold it.
type genotype struct {
	operators.Genome
	cells int
}

// genotypes tells genomes apart by a 64-bit hash.
func genotypes(population []operators.Individual) []genotype {
	var list []genotype
	index := make(map[uint64]int, len(population))
	for _, ind := range population {
		h := hash(ind.Genome)
		i, seen := index[h]
		if !seen {
			i = len(list)
			index[h] = i
			list = append(list, genotype{Genome: ind.Genome})
		}
		list[i].cells++
	}
	return list
}

func hash(g operators.Genome) uint64 {
	h := uint64(len(g.Ints))<<32 | uint64(len(g.Reals))
	add := func(word uint64) {
		h = (h ^ word ^ 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
		h ^= h >> 29
	}
	add(0)
	for _, v := range g.Ints {
		add(uint64(v))
	}
	for _, v := range g.Reals {
		add(math.Float64bits(v + 0)) // which makes -0 into 0
	}
	return h
}

// entropy is that of the genome of a random cell, in bits.
func entropy(list []genotype, cells int) (bits float64) {
	for _, v := range list {
		p := float64(v.cells) / float64(cells)
		bits -= float64(p * math.Log2(p))
	}
	return bits
}

// meanDistance returns the mean over all pairs of cells without visiting the pairs. Integer genomes
// of a fixed length differ by their Hamming distance, and others by the genes that only one has,
// wherever those stand. For real genomes it is the root mean square of the Euclidean distance.
func (ts *tallies) meanDistance(list []genotype, cells int, fixedLength bool) float64 {
	pairs := float64(cells) * float64(cells-1) / 2
	switch {
	case len(list) == 1:
		return 0
	case len(list[0].Ints)+len(list[1].Ints) == 0:
		return math.Sqrt(float64(cells) * squares(list, cells) / pairs)
	case !fixedLength:
		for i, v := range list {
			for _, gene := range v.Ints {
				ts[0].add(gene, i, v.cells)
			}
		}
		return ts[0].split(cells) / pairs
	}
	var sum float64
	for first := 0; first < len(list[0].Ints); first += len(ts) {
		for i, v := range list {
			for k, gene := range v.Ints[min(first, len(v.Ints)):min(first+len(ts), len(v.Ints))] {
				ts[k].add(gene, i, v.cells)
			}
		}
		for k := range ts {
			sum += ts[k].split(cells) / 2
		}
	}
	return sum / pairs
}

// squares returns the sum of the squared distances to the centroid. A missing gene counts as 0.
func squares(list []genotype, cells int) (sum float64) {
	var centre []float64
	for _, v := range list {
		centre = append(centre, make([]float64, max(len(v.Reals)-len(centre), 0))...)
		for locus, gene := range v.Reals {
			centre[locus] += float64(gene * (float64(v.cells) / float64(cells)))
		}
	}
	for _, v := range list {
		for locus, d := range centre {
			if locus < len(v.Reals) {
				d -= v.Reals[locus]
			}
			sum += float64(d * d * float64(v.cells))
		}
	}
	return sum
}

// tallies count several loci at once, so that a genome is fetched from memory less often.
type tallies [32]tally

// A tally counts the cells that have each gene. A map is too slow for the usual small genes.
type tally struct {
	small []count
	large map[int32]*count
	seen  []int32
}

type count struct{ cells, lastGenotype int32 }

func (t *tally) at(gene int32) *count {
	if gene >= 0 && gene < 1<<19 {
		if int(gene) >= len(t.small) {
			t.small = append(t.small, make([]count, int(gene)+1-len(t.small))...)
		}
		return &t.small[gene]
	}
	if t.large[gene] == nil {
		if t.large == nil {
			t.large = make(map[int32]*count)
		}
		t.large[gene] = new(count)
	}
	return t.large[gene]
}

// add counts a genotype's cells, once however often it has the gene.
func (t *tally) add(gene int32, genotype, cells int) {
	c := t.at(gene)
	if c.cells == 0 {
		t.seen = append(t.seen, gene)
	} else if c.lastGenotype == int32(genotype) {
		return
	}
	*c = count{c.cells + int32(cells), int32(genotype)}
}

// split empties the tally, and returns the sum over its genes of the pairs of cells of which only one has it.
func (t *tally) split(cells int) (pairs float64) {
	for _, gene := range t.seen {
		c := t.at(gene)
		pairs += float64(float64(c.cells) * float64(cells-int(c.cells)))
		c.cells = 0
	}
	t.seen, t.large = t.seen[:0], nil
	return pairs
}

// lineages counts the founders that still have a descendant.
func lineages(population []operators.Individual) (n int) {
	alive := make([]bool, len(population))
	for _, ind := range population {
		if !alive[ind.Founder] {
			alive[ind.Founder] = true
			n++
		}
	}
	return n
}
