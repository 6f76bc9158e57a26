package agents

// A Wave brings every cell one fact about the whole population, using only
// neighbour links. Each cell merges its children's contributions into its own
// and passes the result up a spanning tree; the root's result comes back down.
// That takes two messages for each cell but the root. A cell that hears nothing from its
// parent acts as the root of its own part.
type Wave struct {
	// Up and Down are the kinds of the messages in each direction.
	Up, Down string
	// Merge combines two contributions, and must not modify either.
	Merge func(c *Cell, a, b []Agent) []Agent
	// Then is what each cell goes on with once the merged contributions of all have come back.
	Then func(c *Cell, all []Agent) Step
}

// Spread adds the cell's contribution to the wave. Every cell must call it at the same point of a
// [Collective] protocol.
func (w *Wave) Spread(c *Cell, own []Agent) Step {
	c.wave, c.merged = w, own
	for _, link := range c.site.Children {
		c.Await(link)
	}
	return ascend
}

func ascend(c *Cell) Step {
	for _, m := range c.Received() {
		c.merged = c.wave.Merge(c, c.merged, m.Agents)
	}
	if c.site.Parent >= 0 {
		c.Send(c.site.Parent, c.wave.Up, c.merged...)
		c.Await(c.site.Parent)
	}
	return descend
}

func descend(c *Cell) Step {
	all := c.merged
	if c.merged = nil; len(c.Received()) > 0 {
		all = c.Received()[0].Agents
	}
	for _, link := range c.site.Children {
		c.Send(link, c.wave.Down, all...)
	}
	return c.wave.Then(c, all)
}
