package design

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A draft is a genome that an operator is changing.
type draft struct {
	*Problem
	genes   []int32
	flipped []int32 // the links that have been built or removed, in order
	listed  []int32 // is the memory of linksAt
	rng     *rand.Rand
	// picks is how many links are drawn for each that is added. The cheapest
	// is taken, so 1 is blind to cost.
	picks int
}

func (p *Problem) newDraft(genes []int32, rng *rand.Rand) *draft {
	return &draft{Problem: p, genes: genes, rng: rng, picks: 1 << rng.IntN(4)}
}

func (d *draft) has(link int32) bool { return d.linkGenes(d.genes, link)[0] == 1 }

// free reports whether a link is not built, and is not overloaded by a fixed flow.
func (d *draft) free(link int32) bool { return !d.has(link) && !math.IsInf(d.prices[link], 1) }

// flip builds or removes a link, unless it is noLink.
func (d *draft) flip(link int32) {
	if link != noLink {
		d.linkGenes(d.genes, link)[0] ^= 1
		d.flipped = append(d.flipped, link)
	}
}

// undo takes back every flip.
func (d *draft) undo() {
	for _, link := range d.flipped {
		d.linkGenes(d.genes, link)[0] ^= 1
	}
	d.flipped = d.flipped[:0]
}

const noLink = -1

// builtAt returns the links at a node that are built, and freeAt those that are free. They are in order of price,
// and valid until either is called again.
func (d *draft) builtAt(node int32) []int32 { return d.linksAt(node, 1) }

func (d *draft) freeAt(node int32) []int32 {
	links := d.linksAt(node, 0)
	for len(links) > 0 && !d.free(links[len(links)-1]) { // since it is overloaded
		links = links[:len(links)-1]
	}
	return links
}

// linksAt returns those at a node whose first gene is a bit. It has no branch that depends on the genes.
func (d *draft) linksAt(node, bit int32) []int32 {
	links := slices.Grow(d.listed[:0], len(d.incident[node]))[:len(d.incident[node])]
	genes, stride, n := d.genes[len(d.Nodes)*d.typeBits:], d.linkBits, int32(0)
	for _, link := range d.incident[node] {
		links[n] = link
		n += 1 ^ bit ^ genes[int(link)*stride]
	}
	d.listed = links
	return links[:n]
}

// pick returns one of some links that are in order of price, or noLink. Of several that it draws, it returns the cheapest.
func (d *draft) pick(choices []int32, draws int) int32 {
	if len(choices) == 0 {
		return noLink
	}
	first := len(choices)
	for range draws {
		first = min(first, d.rng.IntN(len(choices)))
	}
	return choices[first]
}

// addAt builds a free link at a node, and returns it or noLink.
func (d *draft) addAt(node int32) int32 {
	link := d.pick(d.freeAt(node), d.picks)
	d.flip(link)
	return link
}

// across returns the other end of a link.
func (d *draft) across(link, from int32) int32 { return d.Links[link].From + d.Links[link].To - from }

// netFlips returns the flipped links that have not been flipped back.
func (d *draft) netFlips() []int32 {
	slices.Sort(d.flipped)
	odd := d.flipped[:0]
	for _, link := range d.flipped {
		if n := len(odd); n > 0 && odd[n-1] == link {
			odd = odd[:n-1]
		} else {
			odd = append(odd, link)
		}
	}
	d.flipped = odd
	return odd
}

// saving returns the price of the links removed, less that of those built.
func (d *draft) saving() (saving float64) {
	for _, link := range d.netFlips() {
		if d.has(link) {
			saving -= d.prices[link]
		} else {
			saving += d.prices[link]
		}
	}
	return saving
}

// fragile reports whether a flip has left a node that on its own is cut off too often
// for the limit on reliability.
func (d *draft) fragile() bool {
	for _, flipped := range d.flipped {
		if d.has(flipped) {
			continue
		}
		for _, node := range [...]int32{d.Links[flipped].From, d.Links[flipped].To} {
			cutOff := 1.0
			for _, link := range d.builtAt(node) {
				cutOff *= 1 - d.Links[link].Reliability
			}
			if 1-float64(cutOff) <= d.MinReliability {
				return true
			}
		}
	}
	return false
}

// finish gives each node the cheapest type that takes its links.
func (d *draft) finish() operators.Genome {
	if d.typeBits > 0 {
		for v, degree := range d.degrees(d.built(d.genes)) {
			t, _ := d.CheapestType(degree)
			setNumber(d.typeGenes(d.genes, v), t)
		}
	}
	return operators.Genome{Ints: d.genes}
}
