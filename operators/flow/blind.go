package flow

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// A blindReroute is the mutation of flows for a fitness that the costs say nothing about. It steers by random ones,
// screens nothing, and leaves the order of the paths to evolve.
type blindReroute struct {
	*Problem
	paths.Detour
}

func (b blindReroute) mutate(g operators.Genome, rng *rand.Rand) operators.Genome {
	r := reroute{Problem: b.withRandomCosts(rng), Detour: b.Detour}
	list := b.Paths(g)
	if rng.IntN(2) == 0 {
		from := rng.IntN(len(list))
		moved := list[from]
		list = slices.Insert(slices.Delete(list, from, from+1), rng.IntN(len(list)), moved)
	}
	if rng.IntN(2) == 0 {
		list = list[:1+rng.IntN(len(list))]
	}
	l := r.loadOf(list)
	defer l.free()
	if rng.IntN(3) == 0 {
		r.augment(l, rng)
	} else {
		r.shift(l, true, rng)
	}
	return Genome(l.split(list, rng))
}

// withRandomCosts returns the problem with costs that are the same both ways along a link.
func (p *Problem) withRandomCosts(rng *rand.Rand) *Problem {
	blind := *p
	blind.Costs = make([]float64, len(p.Costs))
	for arc, twin := range p.twin {
		if arc < int(twin) {
			blind.Costs[arc] = rng.Float64()
			blind.Costs[twin] = blind.Costs[arc]
		}
	}
	return &blind
}
