package design

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A rewiring is the mutation of designs.
type rewiring struct {
	*Problem
	thrift float64 // the probability that it looks for a change that saves
}

// mutate makes one random change to the links, and each further one with probability
// 1/3. Most changes only make a design dearer or plainly unreliable, so it draws again,
// a bounded number of times, judging by the changed links alone. Half of the time it
// changes sizes instead, if links have them.
func (r rewiring) mutate(g operators.Genome, rng *rand.Rand) operators.Genome {
	const draws = 64
	d := r.newDraft(slices.Clone(g.Ints), rng)
	if links := r.built(g.Ints); r.linkBits > 1 && len(links) > 0 && rng.IntN(2) == 0 {
		for again := true; again; again = rng.IntN(3) == 0 {
			size := r.linkGenes(d.genes, links[rng.IntN(len(links))])[1:]
			setNumber(size, (number(size)+1+rng.IntN(Sizes-1))%Sizes)
		}
		return d.finish()
	}
	thrifty := rng.Float64() < r.thrift
	for range draws {
		d.undo()
		for again := true; again; again = rng.IntN(3) == 0 {
			d.change()
		}
		if len(d.netFlips()) > 0 && (!thrifty || d.saving() > 0) && !d.fragile() {
			break
		}
	}
	return d.finish()
}

func (d *draft) change() {
	node := func() int32 { return d.rng.Int32N(int32(len(d.Nodes))) }
	a := node()
	link := d.pick(d.builtAt(a), 1)
	switch move := d.rng.IntN(8); {
	case move == 0 || link == noLink:
		d.addAt(a)
		return
	case move == 1: // only remove the link
	case move == 2: // replace it by any other
		d.addAt(node())
	case move <= 4: // move its other end
		d.addAt(a)
	default: // exchange ends: a-b and c-e become a-c and b-e
		added := d.addAt(a)
		if added == noLink {
			break
		}
		b, c := d.across(link, a), d.across(added, a)
		others := slices.DeleteFunc(d.builtAt(c), func(l int32) bool { return l == added || l == link })
		if other := d.pick(others, 1); other != noLink {
			e := d.across(other, c)
			toE := slices.DeleteFunc(d.freeAt(b), func(l int32) bool { return d.across(l, b) != e })
			d.flip(d.pick(toE, 1))
			d.flip(other)
		}
	}
	d.flip(link)
}
