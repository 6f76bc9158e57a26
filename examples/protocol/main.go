// Protocol runs a cell protocol of its own through the Go API: gossip, by which cells that hear
// only their neighbours, and not always those, come to agree on a number.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func guess(c *agents.Cell) agents.Step {
	c.Score = operators.Cost(100 * c.Rand().Float64())
	return nil
}

// gossip shows the cell to its neighbours. The step that it returns is taken once they have been heard.
func gossip(c *agents.Cell) agents.Step {
	c.Exchange("gossip")
	return func(c *agents.Cell) agents.Step {
		near, sum := c.Neighbourhood(), 0.0
		for _, a := range near {
			sum += a.Score[0].Objectives[0]
		}
		c.Score = operators.Cost(sum / float64(len(near)))
		return nil
	}
}

func main() {
	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 8, Height: 8},
		Algorithm: agents.Algorithm{First: agents.Step(guess), Protocols: []agents.Protocol{agents.Step(gossip)}},
		Problem:   operators.Problem{Objectives: []string{"number"}},
		Schedule:  agents.NewRandom, Faults: agents.Faults{Loss: 0.2},
		Seed: 1, Limits: runtime.Limits{Generations: 100},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("cell 0 holds %.3f, and cell 36 holds %.3f\n", result.Population[0].Score[0].Objectives[0], result.Population[36].Score[0].Objectives[0])
}
