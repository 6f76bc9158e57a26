package reliability

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// wordSize is the number of samples that are worked on at once, one in each bit.
const wordSize = 64

// Sample is the Monte Carlo method. It fails links at random 64·words times, and
// returns how many times the graph stayed connected.
func (g Graph) Sample(words int, rng *rand.Rand) (connected int) {
	working, reached := make([]uint64, len(g.Links)), make([]uint64, g.Nodes)
	for range words {
		for i, l := range g.Links {
			working[i] = coins(l.P, rng)
		}
		clear(reached)
		reached[0] = math.MaxUint64
		for news := uint64(1); news != 0; {
			news = 0
			for i, l := range g.Links {
				across := (reached[l.From] ^ reached[l.To]) & working[i]
				reached[l.From] |= across
				reached[l.To] |= across
				news |= across
			}
		}
		all := reached[0]
		for _, r := range reached {
			all &= r
		}
		connected += bits.OnesCount64(all)
	}
	return connected
}

// coins returns a word whose bits are each 1 with probability p. It compares 64
// random fractions with p, one binary digit at a time, until all differ from it:
// about eight draws in place of 64.
func coins(p float64, rng *rand.Rand) (below uint64) {
	if p >= 1 {
		return math.MaxUint64
	}
	equal := uint64(math.MaxUint64)
	for digits := uint64(p * (1 << 64)); digits != 0 && equal != 0; digits <<= 1 {
		if random := rng.Uint64(); digits>>63 == 1 {
			below |= equal &^ random
			equal &= random
		} else {
			equal &^= random
		}
	}
	return below
}
