// Protocol runs a cell protocol of its own through the Go API: gossip, by which cells that hear
// only their neighbours, and not always those, come to agree on a number. It has no individual and no objective.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

type opinion struct{ Number float64 }

var opinions = agents.NewState[opinion]()

func guess(c *agents.Cell) agents.Step {
	opinions.Set(c, opinion{100 * c.Rand().Float64()})
	return nil
}

type gossip struct{}

// Declare gives each cell an opinion, which the runtime then shows, reports and saves.
func (gossip) Declare() agents.Declaration { return agents.Declaration{Fields: opinions.Fields()} }

// Start shows the cell to its neighbours. The step that it returns is taken once they have been heard.
func (gossip) Start(c *agents.Cell) agents.Step {
	c.Exchange("gossip")
	return func(c *agents.Cell) agents.Step {
		sum := opinions.Get(c).Number
		for _, m := range c.Received() {
			sum += opinions.Shown(c, m).Number
		}
		opinions.Set(c, opinion{sum / float64(1+len(c.Received()))})
		return nil
	}
}

func main() {
	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 8, Height: 8},
		Algorithm: agents.Algorithm{First: agents.Step(guess), Protocols: []agents.Protocol{gossip{}}},
		Schedule:  agents.NewRandom,
		Faults:    agents.Faults{Loss: 0.2},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 100},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, cell := range []int{0, 36} {
		held, _ := opinions.In(result.Fields, result.States[cell])
		fmt.Printf("cell %d holds %.3f\n", cell, held.Number)
	}
}
