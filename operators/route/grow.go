package route

import (
	"math"
	"math/rand/v2"
)

const noArc = -1

// grow grows a random tree from root without the banned arc, for as long as
// more returns true of the node just reached. The caller must free the tree.
//
// Each step takes a random arc out of the tree. On its own that favours routes
// of few arcs, which are often the dear ones, so arcs above a random ceiling
// wait until no other is left. Costs are never added up.
func (p *Problem) grow(root, banned int32, rng *rand.Rand, more func(node int32) bool) tree {
	t := p.newTree(root)
	ceiling := p.ceiling(rng)
	cheap, dear := make([]int32, 0, 256), make([]int32, 0, 256)
	for node := root; ; {
		for arc, end := p.Out(node); arc < end; arc++ {
			switch {
			case arc == banned || t.has(p.Arcs[arc].To):
			case p.guide[arc] <= ceiling:
				cheap = append(cheap, arc)
			default:
				dear = append(dear, arc)
			}
		}
		var arc int32
		for ; t.has(node); node = p.Arcs[arc].To {
			switch {
			case len(cheap) > 0:
				arc, cheap = draw(cheap, rng)
			case len(dear) > 0:
				arc, dear = draw(dear, rng)
			default:
				return t
			}
		}
		t.set(node, arc)
		if !more(node) {
			return t
		}
	}
}

// ceiling returns the cost of the dearest of one to four random arcs or, one
// time in five, no ceiling. That makes it independent of the costs' scale.
func (p *Problem) ceiling(rng *rand.Rand) float64 {
	samples := rng.IntN(5)
	if samples == 0 {
		return math.Inf(1)
	}
	var dearest float64
	for range samples {
		dearest = max(dearest, p.guide[rng.IntN(len(p.guide))])
	}
	return dearest
}

// draw removes a random element from s.
func draw(s []int32, rng *rand.Rand) (int32, []int32) {
	i, last := rng.IntN(len(s)), len(s)-1
	v := s[i]
	s[i] = s[last]
	return v, s[:last]
}
