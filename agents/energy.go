package agents

import (
	"cmp"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// compare is negative if a is better than b. MAGA only ever asks which of two
// agents has more energy, so the order of their best points stands in for it.
func compare(a, b operators.Individual) int {
	return slices.MinFunc(a.Score, operators.Point.Compare).Compare(slices.MinFunc(b.Score, operators.Point.Compare))
}

// Beats reports whether a has the better score, or an equal score and the
// lower cell number. Scores are ordered by [operators.Point.Compare].
func (a Agent) Beats(b Agent) bool {
	return cmp.Or(compare(a.Individual, b.Individual), cmp.Compare(a.Cell, b.Cell)) < 0
}

// BestNeighbour returns the best agent of the [Cell.Exchange] in the previous
// step. It returns false for a cell that has no neighbours.
func (c *Cell) BestNeighbour() (best Agent, ok bool) {
	for _, m := range c.Received() {
		if a := m.Agents[0]; !ok || a.Beats(best) {
			best, ok = a, true
		}
	}
	return best, ok
}

// adopt returns the step that deals with the child of a call.
func adopt(elitist bool) Step {
	if elitist {
		return replaceUnlessWorse
	}
	return replace
}

func replace(c *Cell) Step {
	c.Individual = c.Offspring()[0]
	return nil
}

func replaceUnlessWorse(c *Cell) Step {
	if compare(c.Offspring()[0], c.Individual) <= 0 {
		return replace(c)
	}
	return nil
}
