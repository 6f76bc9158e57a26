package agents

import "github.com/vicinity-evo/vicinity/operators/pareto"

// Climbing is hill climbing. In each step the operator in [RoleLocalSearch]
// proposes individuals near the cell's, and the cell moves to any that
// dominates its own. It sends no messages.
type Climbing struct{ Steps int }

// Start implements [Protocol].
func (p Climbing) Start(c *Cell) Step {
	if p.Steps < 1 {
		return nil
	}
	c.Call(RoleLocalSearch, c.Individual)
	return func(c *Cell) Step {
		for _, near := range c.Offspring() {
			if pareto.Dominates(near.Score, c.Score) {
				c.Individual = near
			}
		}
		return Climbing{p.Steps - 1}.Start(c)
	}
}
