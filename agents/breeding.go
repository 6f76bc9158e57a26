package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// Breeding is the step of a genetic algorithm. A cell selects parents in its
// neighbourhood, and is replaced by the first of them, after the operators in
// [RoleCrossover] and [RoleMutation] have each been applied with their
// probability. That takes at most one evaluation.
//
// A mating of k parents has k children, so each k cells with consecutive numbers
// form a brood. They draw the same random numbers for selection and crossover,
// and each begins with another of the parents. Where they also have the same
// neighbourhood, as on a complete topology, they hold the children of one mating.
type Breeding struct {
	Select                      Selection
	Parents                     int
	CrossoverRate, MutationRate float64
	// Own makes the cell's own individual the first parent, so that only
	// its mates are selected, and there are no broods.
	Own bool
}

// Start implements [Protocol].
func (p Breeding) Start(c *Cell) Step {
	c.Exchange("mate")
	return p.mate
}

func (p Breeding) mate(c *Cell) Step {
	rng, place := c.Rand(), 0
	if !p.Own {
		rng, place = c.brood(p.Parents)
	}
	crosses, mutates := rng.Float64() < p.CrossoverRate, c.rng.Float64() < p.MutationRate
	parents := make([]operators.Individual, p.Parents)
	if crosses || !p.Own {
		pool := c.Neighbourhood()
		draw := p.Select(c, pool)
		for i := range parents {
			parents[i] = pool[draw(rng)].Individual
		}
		if p.Own {
			parents[0] = c.Individual
		}
		c.Individual = parents[place]
	}

	switch {
	case crosses:
		// Three reversals put the cell's place first.
		slices.Reverse(parents[:place])
		slices.Reverse(parents[place:])
		slices.Reverse(parents)
		c.call(Request{Role: RoleCrossover, Parents: parents, Seed: rng.Uint64(), Draft: mutates})
		if mutates {
			return mutateDraft
		}
	case mutates:
		c.Call(RoleMutation, c.Individual)
	default:
		return nil
	}
	return replace
}

func mutateDraft(c *Cell) Step {
	c.Call(RoleMutation, c.Offspring()[0])
	return replace
}
