package route

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// guide returns the costs that an operator steers by. With several criteria
// they are a random mixture, in which each is measured against its scale.
func (p *Problem) guide(scales []float64, rng *rand.Rand) paths.Cost {
	if p.criteria == 1 {
		return paths.Listed(p.costs)
	}
	weights := make([]float64, p.criteria)
	for i := range weights {
		// Cubing makes mixtures that one criterion rules as common as even ones.
		if u, scale := rng.Float64(), max(scales[i], p.means[i]); scale > 0 {
			weights[i] = u * u * u / scale
		}
	}
	var mixed []float64
	return func(first, end int32) []float64 {
		mixed = mixed[:0]
		for arc := first; arc < end; arc++ {
			var cost float64
			for i, c := range p.costs[int(arc)*len(weights):][:len(weights)] {
				cost += float64(weights[i] * c)
			}
			mixed = append(mixed, cost)
		}
		return mixed
	}
}

// randomPath grows a route at random, half of the time by way of a random node.
func (p *Problem) randomPath(rng *rand.Rand) operators.Genome {
	if p.Source == p.Target {
		return operators.Genome{}
	}
	grow := p.graph.Random
	if rng.IntN(2) == 0 {
		grow = p.graph.Roundabout
	}
	route, _ := grow(p.guide(p.means, rng), rng)
	return operators.Genome{Ints: route}
}

// A detour is [paths.Detour] for routes.
type detour struct {
	*Problem
	paths.Detour
}

func (d detour) mutate(g operators.Genome, rng *rand.Rand) operators.Genome {
	return operators.Genome{Ints: d.From(d.graph, g.Ints, d.guide(d.Sums(g.Ints), rng), rng)}
}
