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
	Merge func(a, b []Agent) []Agent
}

// Spread adds the cell's contribution to the wave, and continues with then
// once the merged contributions of all cells have come back. Every cell must
// call it at the same point of a [Collective] protocol.
func (w *Wave) Spread(c *Cell, own []Agent, then func(c *Cell, all []Agent) Step) Step {
	descend := func(c *Cell, all []Agent) Step {
		for _, link := range c.site.Children {
			c.Send(link, w.Down, all...)
		}
		return then(c, all)
	}
	for _, link := range c.site.Children {
		c.Await(link)
	}
	return func(c *Cell) Step {
		merged := own
		for _, m := range c.Received() {
			merged = w.Merge(merged, m.Agents)
		}
		if c.site.Parent < 0 {
			return descend(c, merged)
		}
		c.Send(c.site.Parent, w.Up, merged...)
		c.Await(c.site.Parent)
		return func(c *Cell) Step {
			if len(c.Received()) == 0 {
				return descend(c, merged)
			}
			return descend(c, c.Received()[0].Agents)
		}
	}
}
