package agents

import "github.com/vicinity-evo/vicinity/operators"

// Reproduction makes one child of two parents, for a protocol that chooses the parents and judges the child itself.
type Reproduction struct {
	// The probabilities of applying the operators in [RoleCrossover] and [RoleMutation].
	CrossoverRate, MutationRate float64
}

// Reproduction reads the parameters pc and pm, whose defaults are given.
func (s Setup) Reproduction(crossoverRate, mutationRate float64) Reproduction {
	return Reproduction{
		CrossoverRate: s.Probability("pc", "the probability of crossover", crossoverRate),
		MutationRate:  s.Probability("pm", "the probability that a child is mutated", mutationRate),
	}
}

// Roles returns those that an algorithm must list for it.
func (Reproduction) Roles() []operators.Role {
	return []operators.Role{
		{Name: RoleCrossover, Kind: operators.KindCrossover, Parents: 2},
		{Name: RoleMutation, Kind: operators.KindMutation},
	}
}

// mostMutations bounds those that are tried in order to make a child differ from its parents.
const mostMutations = 4

// Breed returns the steps that make a child and have it scored. The last of them is then.
//
// No evaluation is spent on a copy of a parent. Unless the mutation rate is 0, a copy is mutated, a few times if need be.
// A child that is still a copy is that parent, with its score.
func (r Reproduction) Breed(c *Cell, first, second operators.Individual, then func(c *Cell, child operators.Individual) Step) Step {
	b := &birth{parents: [2]operators.Individual{first, second}, then: then}
	crosses := c.Rand().Float64() < r.CrossoverRate
	b.mutates = c.Rand().Float64() < r.MutationRate
	b.mutatesCopy = r.MutationRate > 0
	if crosses && !first.Genome.Equal(second.Genome) {
		c.draft(RoleCrossover, first, second)
		f := c.forecast()
		if b.mutates {
			f.then(RoleMutation, true)
		}
		f.then(RoleFitness, false)
		return b.takeDraft
	}
	return b.develop(c, first)
}

// A birth is a cell's way through [Reproduction.Breed].
type birth struct {
	parents              [2]operators.Individual
	mutates, mutatesCopy bool
	mutations            int // so far
	then                 func(*Cell, operators.Individual) Step
}

func (b *birth) takeDraft(c *Cell) Step { return b.develop(c, c.Offspring()[0]) }

func (b *birth) develop(c *Cell, draft operators.Individual) Step {
	parent, isCopy := b.parentWith(draft.Genome)
	switch {
	case b.mutates && b.mutations == 0, isCopy && b.mutatesCopy && b.mutations < mostMutations:
		b.mutations++
		c.draft(RoleMutation, draft)
		f := c.forecast()
		f.then(RoleFitness, false)
		return b.takeDraft
	case isCopy:
		return b.then(c, parent)
	}
	c.evaluate([]operators.Individual{draft}, draft.Genome)
	return b.takeChild
}

func (b *birth) takeChild(c *Cell) Step { return b.then(c, c.Offspring()[0]) }

func (b *birth) parentWith(g operators.Genome) (operators.Individual, bool) {
	for _, parent := range b.parents {
		if parent.Genome.Equal(g) {
			return parent, true
		}
	}
	return operators.Individual{}, false
}
