package agents

import (
	"math/rand/v2"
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

// A mating is what a cell has drawn for one round of breeding.
type mating struct {
	rng              *rand.Rand // for selection and crossover
	place            int        // of the cell in its brood
	crosses, mutates bool
}

func (p Breeding) mate(c *Cell) Step {
	m := mating{rng: c.Rand()}
	if !p.Own {
		m.rng, m.place = brood(c, p.Parents)
	}
	m.crosses = m.rng.Float64() < p.CrossoverRate
	m.mutates = c.Rand().Float64() < p.MutationRate
	if p.Own && !m.crosses {
		return m.vary(c, nil)
	}

	pool := c.Neighbourhood()
	draw := p.Select(c, pool)
	if draw == nil {
		return p.selectByOperator(c, m, pool)
	}
	parents := c.group.individuals.take(p.Parents)
	for i := range parents {
		parents[i] = pool[draw(m.rng)].Individual
	}
	if p.Own {
		parents[0] = c.Individual
	}
	c.Individual = parents[m.place]
	return m.vary(c, parents)
}

func (p Breeding) selectByOperator(c *Cell, m mating, pool []Agent) Step {
	var parents []operators.Individual
	if p.Own {
		parents = append(parents, c.Individual)
	}
	c.selectBy(m.rng.Uint64(), pool, p.Parents-len(parents))
	return func(c *Cell) Step {
		for _, i := range c.Selected() {
			parents = append(parents, pool[i].Individual)
		}
		c.Individual = parents[m.place]
		return m.vary(c, parents)
	}
}

// vary applies the operators that were drawn. Only a crossover needs the parents.
func (m mating) vary(c *Cell, parents []operators.Individual) Step {
	switch {
	case m.crosses:
		// Three reversals put the cell's place first.
		slices.Reverse(parents[:m.place])
		slices.Reverse(parents[m.place:])
		slices.Reverse(parents)
		c.call(Request{Role: RoleCrossover, Parents: parents, Seed: m.rng.Uint64(), Draft: m.mutates})
		if m.mutates {
			f := c.forecast()
			f.then(RoleMutation, false)
			return mutateDraft
		}
	case m.mutates:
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

// brood returns the random stream that a group of cells with consecutive numbers
// have in this generation and protocol, and the cell's place in its group.
func brood(c *Cell, size int) (rng *rand.Rand, place int) {
	place = c.number % size
	// One allocation for the two.
	siblings := new(struct {
		source operators.Source
		rng    rand.Rand
	})
	siblings.source.Seed(c.plan.seed, uint64(c.number-place), uint64(c.generation), c.stream, uint64(size))
	siblings.rng = *rand.New(&siblings.source)
	return &siblings.rng, place
}
