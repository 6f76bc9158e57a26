package route

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// randomPath grows a route at random. Routes grown straight to the target
// keep to a few corridors, so half of them go by way of a random node.
func (p *Problem) randomPath(rng *rand.Rand) operators.Genome {
	if p.Source == p.Target {
		return operators.Genome{}
	}
	if rng.IntN(2) == 0 {
		via, left := p.Source, rng.IntN(len(p.Nodes))
		t := p.grow(p.Source, noArc, rng, func(node int32) bool {
			via, left = node, left-1
			return left > 0
		})
		defer t.free()
		if rest, ok := p.growToTarget(via, rng); ok {
			return p.Join(p.stretchTo(t, via), rest)
		}
	}
	route, _ := p.growToTarget(p.Source, rng)
	return operators.Genome{Ints: route}
}

func (p *Problem) growToTarget(from int32, rng *rand.Rand) (stretch []int32, ok bool) {
	t := p.grow(from, noArc, rng, func(node int32) bool { return node != p.Target })
	defer t.free()
	if !t.has(p.Target) {
		return nil, false
	}
	return p.stretchTo(t, p.Target), true
}

// A detour is the mutation of paths. It leaves a route at a random node, grows
// a random tree from there, and follows that to the furthest node of the route
// that it reaches.
type detour struct {
	*Problem
	span   int     // the most nodes in the tree
	reach  int     // of the searches that straighten the new stretch
	polish float64 // the probability that they do
}

// mutate returns g itself if a few tries find no way to leave it.
func (d detour) mutate(g operators.Genome, rng *rand.Rand) operators.Genome {
	const tries = 8
	route := g.Ints
	position := d.positions(route)
	defer position.free()
	for try := 0; try < tries && len(route) > 0; try++ {
		i := rng.IntN(len(route))
		j, left := i, anyScale(d.span, rng)
		t := d.grow(d.nodeAt(route, i), route[i], rng, func(node int32) bool {
			// A hub takes as long to explore as many nodes, and counts so.
			const arcsPerNode = 8
			first, end := d.Out(node)
			j, left = max(j, int(position.get(node))), left-max(int(end-first)/arcsPerNode, 1)
			return left > 0 && j < len(route)
		})
		stretch := d.stretchTo(t, d.nodeAt(route, j))
		t.free()
		if j == i {
			continue
		}

		child := d.Join(route[:i], stretch, route[j:])
		if rng.Float64() < d.polish {
			// Begin just before the detour, to smooth the joint. A
			// detour that straightens back into the route stays rough.
			const leadIn = 2
			if s := d.straighten(child.Ints, max(i-leadIn, 0), len(route)-j, d.reach); !slices.Equal(s, route) {
				child.Ints = s
			}
		}
		return child
	}
	return g
}

// anyScale draws a number up to most, with each doubling from 4 about as
// likely as any other: small changes refine a route, and large ones find
// other corridors.
func anyScale(most int, rng *rand.Rand) int {
	top := most >> rng.IntN(max(bits.Len(uint(most))-3, 1))
	return top - rng.IntN(top/2+1)
}

// propose returns that many detours from g, without g itself.
func (d detour) propose(g operators.Genome, tries int, rng *rand.Rand) []operators.Genome {
	var near []operators.Genome
	for range tries {
		if m := d.mutate(g, rng); !slices.Equal(m.Ints, g.Ints) {
			near = append(near, m)
		}
	}
	return near
}
