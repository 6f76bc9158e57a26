package agents

import "github.com/vicinity-evo/vicinity/operators"

// Learning is self-learning. The learner has the operator in
// [RoleLocalSearch] propose agents near it, and becomes the best of them if
// that is better than itself.
type Learning struct {
	// Local makes every agent that beats its neighbours a learner.
	// Otherwise only the best of the population is, and a [Wave] elects it.
	Local bool
}

// InStep implements [Collective].
func (p Learning) InStep() bool { return !p.Local }

// Start implements [Protocol].
func (p Learning) Start(c *Cell) Step {
	if p.Local {
		c.Exchange("compare")
		return learnIfBestNearby
	}
	// An election needs only scores, so the genome stays at home.
	candidate := c.group.agents.take(1)
	candidate[0] = c.Agent()
	candidate[0].Genome = operators.Genome{}
	return election.Spread(c, candidate)
}

var election = Wave{Up: "nominate", Down: "elect", Then: learnIfElected, Merge: func(c *Cell, a, b []Agent) []Agent {
	if c.beats(&b[0], &a[0]) {
		return b
	}
	return a
}}

func learnIfElected(c *Cell, elected []Agent) Step {
	if elected[0].Cell != c.number {
		return nil
	}
	return learn(c)
}

func learnIfBestNearby(c *Cell) Step {
	if best, ok := c.BestNeighbour(); ok && c.Beats(best, c.Agent()) {
		return nil
	}
	return learn(c)
}

func learn(c *Cell) Step {
	c.Call(RoleLocalSearch, c.Individual)
	return func(c *Cell) Step {
		for _, near := range c.Offspring() {
			if c.Weights.Compare(near.Score, c.Score) < 0 {
				c.Individual = near
			}
		}
		return nil
	}
}
