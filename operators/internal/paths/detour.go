package paths

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Detour is the mutation of paths. It leaves a path at a random node, grows
// a random tree from there, and follows that to the furthest node of the path
// that it reaches.
type Detour struct {
	Span       int     // the most nodes in the tree
	Reach      int     // of the searches that straighten the new stretch
	Straighten float64 // the probability that they do
}

// Params describes d as an operator's parameters, with its values as defaults.
func (d Detour) Params() []operators.Param {
	return []operators.Param{
		{Name: "span", Doc: "the most nodes that a detour explores", Default: float64(d.Span), Min: 4, Max: 1 << 24, Integer: true},
		{Name: "reach", Doc: "the most nodes that a straightening search settles", Default: float64(d.Reach), Min: 1, Max: 256, Integer: true},
		{Name: "straighten", Doc: "the probability that a detour is straightened", Default: d.Straighten, Max: 1},
	}
}

// NewDetour returns the detour with the values of [Detour.Params].
func NewDetour(params operators.Params) Detour {
	return Detour{params.Int("span"), params.Int("reach"), params["straighten"]}
}

// From returns a detour from a path, or the path itself if a few tries find no
// way to leave it.
func (d Detour) From(g *Graph, path []int32, cost Cost, rng *rand.Rand) []int32 {
	const tries = 8
	position := g.Positions(path)
	defer position.Free()
	for try := 0; try < tries && len(path) > 0; try++ {
		i := rng.IntN(len(path))
		j, left := i, anyScale(d.Span, rng)
		t := g.grow(g.NodeAt(path, i), path[i], cost, rng, func(node int32) bool {
			// A hub takes as long to explore as many nodes, and counts so.
			const arcsPerNode = 8
			first, end := g.Out(node)
			j = max(j, int(position.Get(node)))
			left -= max(int(end-first)/arcsPerNode, 1)
			return left > 0 && j < len(path)
		})
		stretch := g.stretchTo(t, g.NodeAt(path, j))
		t.Free()
		if j == i {
			continue
		}

		child := g.Join(path[:i], stretch, path[j:])
		if rng.Float64() < d.Straighten {
			// Begin just before the detour, to smooth the joint. A
			// detour that straightens back into the path stays rough.
			const leadIn = 2
			if s := g.Straighten(child, max(i-leadIn, 0), len(path)-j, d.Reach, cost); !slices.Equal(s, path) {
				child = s
			}
		}
		return child
	}
	return path
}

// anyScale draws a number up to most, with each doubling from 4 about as
// likely as any other: small changes refine a path, and large ones find
// other corridors.
func anyScale(most int, rng *rand.Rand) int {
	top := most >> rng.IntN(max(bits.Len(uint(most))-3, 1))
	return top - rng.IntN(top/2+1)
}
