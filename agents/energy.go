package agents

import "cmp"

// Beats reports whether a has the better score by the cell's weights, or an
// equal score and the lower cell number. MAGA only ever asks which of two agents
// has more energy, so this order stands in for it.
func (c *Cell) Beats(a, b Agent) bool {
	return cmp.Or(c.Weights.Compare(a.Score, b.Score), cmp.Compare(a.Cell, b.Cell)) < 0
}

// BestNeighbour returns the best agent of the [Cell.Exchange] in the previous
// step. It returns false if no neighbour was heard.
func (c *Cell) BestNeighbour() (best Agent, ok bool) {
	for _, m := range c.Received() {
		if a := m.Agents[0]; !ok || c.Beats(a, best) {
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
	if c.Weights.Compare(c.Offspring()[0].Score, c.Score) <= 0 {
		return replace(c)
	}
	return nil
}
