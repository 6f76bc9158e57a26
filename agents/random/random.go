// Package random is random search, the baseline that any algorithm should beat. It is only as blind as the
// run's initializer.
package random

import "github.com/vicinity-evo/vicinity/agents"

// Definition returns the algorithm with its defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "random",
		Doc:   "a baseline: each cell draws a new individual in every generation",
		Tuned: agents.Preset{Topology: "torus:5x4"},
		New: func(agents.Setup) agents.Algorithm {
			return agents.Algorithm{Protocols: []agents.Protocol{agents.Step(draw)}}
		},
	}
}

func draw(c *agents.Cell) agents.Step {
	c.Call(agents.RoleInitializer)
	return func(c *agents.Cell) agents.Step {
		c.Individual = c.Offspring()[0]
		return nil
	}
}
