package agents

// Beats reports whether a has the better score by the cell's weights, or an
// equal score and the lower cell number. MAGA only ever asks which of two agents
// has more energy, so this order stands in for it.
func (c *Cell) Beats(a, b Agent) bool { return c.beats(&a, &b) }

func (c *Cell) beats(a, b *Agent) bool {
	order := c.Weights.Compare(a.Score, b.Score)
	return order < 0 || order == 0 && a.Cell < b.Cell
}

// BestNeighbour returns the best agent of the [Cell.Exchange] in the previous
// step. It returns false if no neighbour was heard.
func (c *Cell) BestNeighbour() (Agent, bool) {
	if len(c.Received()) == 0 {
		return Agent{}, false
	}
	best := &c.Received()[0].Agents[0]
	for _, m := range c.Received()[1:] {
		if c.beats(&m.Agents[0], best) {
			best = &m.Agents[0]
		}
	}
	return *best, true
}
