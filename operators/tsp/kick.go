package tsp

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// bridges is the number of edges that a kick replaces.
const bridges = 4

// A kicking is the mutation of tours, and is iterated local search in itself.
type kicking struct {
	*Problem
	kicks int
}

// mutate kicks a tour several times, and descends after each. It keeps each outcome that is no longer. If none has
// been, it returns the last, so that another fitness than the length can be followed too.
func (k kicking) mutate(g operators.Genome, rng *rand.Rand) operators.Genome {
	if k.cities < bridges {
		return g
	}
	d, kept := k.newDescent(g.Ints), newTour(g.Ints)
	for range k.kicks {
		d.copyFrom(kept)
		if loss := d.kick(rng); d.run() >= loss {
			kept.copyFrom(d.tour)
		}
	}
	if mutant := k.genome(kept.order); !mutant.Equal(k.genome(g.Ints)) {
		return mutant
	}
	return k.genome(d.order)
}

// kick makes a double bridge: it cuts the tour after four cities that lie near each other, and lets two opposite
// stretches change places. No single move of a descent undoes that. It returns by how much the tour has grown.
func (d *descent) kick(rng *rand.Rand) (loss float64) {
	cuts := append(make([]int32, 0, bridges), rng.Int32N(int32(d.cities)))
	for near := d.near[cuts[0]]; len(cuts) < bridges; {
		if city := near[rng.IntN(len(near))].city; !slices.Contains(cuts, city) {
			cuts = append(cuts, city)
		}
	}
	slices.SortFunc(cuts, func(a, b int32) int { return int(d.place[a] - d.place[b]) })
	for _, city := range cuts {
		loss -= d.Distance(city, d.after(city))
	}
	d.exchange(cuts[0], cuts[1], cuts[2])
	d.exchange(cuts[0], cuts[1], cuts[3])
	for _, city := range cuts {
		loss += d.Distance(city, d.after(city))
		d.wake(city, d.after(city))
	}
	return loss
}
