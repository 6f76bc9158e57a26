package paths

import (
	"math"
	"math/rand/v2"
	"slices"
)

const noArc = -1

// Random grows a path to the target, or returns false if there is none.
func (g *Graph) Random(cost Cost, rng *rand.Rand) (path []int32, ok bool) {
	return g.growToTarget(g.Source, cost, rng)
}

// Roundabout is [Graph.Random] by way of a random node. Paths that are grown
// straight to the target keep to a few corridors.
func (g *Graph) Roundabout(cost Cost, rng *rand.Rand) (path []int32, ok bool) {
	via, left := g.Source, rng.IntN(g.Len())
	t := g.grow(g.Source, noArc, cost, rng, func(node int32) bool {
		via = node
		left--
		return left > 0
	})
	defer t.Free()
	if rest, ok := g.growToTarget(via, cost, rng); ok {
		return g.Join(g.stretchTo(t, via), rest), true
	}
	return g.Random(cost, rng)
}

func (g *Graph) growToTarget(from int32, cost Cost, rng *rand.Rand) (stretch []int32, ok bool) {
	t := g.grow(from, noArc, cost, rng, func(node int32) bool { return node != g.Target })
	defer t.Free()
	if !t.Has(g.Target) {
		return nil, false
	}
	return g.stretchTo(t, g.Target), true
}

// grow grows a random tree from root without the banned arc, for as long as
// more returns true of the node just reached. The caller must free the tree.
//
// Each step takes a random arc out of the tree. On its own that favours paths
// of few arcs, which are often the dear ones, so arcs above a random ceiling
// wait until no other is left. Costs are never added up.
func (g *Graph) grow(root, banned int32, cost Cost, rng *rand.Rand, more func(node int32) bool) tree {
	t := g.newTree(root)
	ceiling := g.ceiling(cost, rng)
	cheap, dear := make([]int32, 0, 256), make([]int32, 0, 256)
	for node := root; ; {
		// Each arc is written to both lists, and counted in one at most. No branch could be foreseen.
		first, end := g.Out(node)
		nCheap, nDear, degree := len(cheap), len(dear), int(end-first)
		cheap, dear = slices.Grow(cheap, degree)[:nCheap+degree], slices.Grow(dear, degree)[:nDear+degree]
		for i, c := range cost(first, end) {
			arc := first + int32(i)
			open := count(arc != banned) & count(!t.Has(g.Arcs[arc].To)) & count(c <= math.MaxFloat64)
			isCheap := count(c <= ceiling)
			cheap[nCheap], dear[nDear] = arc, arc
			nCheap += open & isCheap
			nDear += open &^ isCheap
		}
		cheap, dear = cheap[:nCheap], dear[:nDear]

		var arc int32
		for ; t.Has(node); node = g.Arcs[arc].To {
			switch {
			case len(cheap) > 0:
				arc, cheap = draw(cheap, rng)
			case len(dear) > 0:
				arc, dear = draw(dear, rng)
			default:
				return t
			}
		}
		t.Set(node, arc)
		if !more(node) {
			return t
		}
	}
}

func count(holds bool) (n int) {
	if holds {
		n = 1
	}
	return n
}

// ceiling returns the cost of the dearest of one to four random open arcs or,
// one time in five, no ceiling. That makes it independent of the costs' scale.
func (g *Graph) ceiling(cost Cost, rng *rand.Rand) float64 {
	samples := rng.IntN(5)
	if samples == 0 || len(g.Arcs) == 0 {
		return math.MaxFloat64
	}
	var dearest float64
	for tries := 4 * samples; samples > 0 && tries > 0; tries-- {
		arc := int32(rng.IntN(len(g.Arcs)))
		if c := cost(arc, arc+1)[0]; !math.IsInf(c, 1) {
			dearest = max(dearest, c)
			samples--
		}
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
