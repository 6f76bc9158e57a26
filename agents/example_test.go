package agents_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// knowledge is what a cell carries from one generation to the next.
type knowledge struct {
	Highest int `doc:"the highest cell number that it has heard of"`
}

var knowledgeState = agents.NewState[knowledge]()

// gossip is a protocol of two steps.
type gossip struct{}

func (gossip) Declare() agents.Declaration {
	return agents.Declaration{Fields: knowledgeState.Fields()}
}

// Start shows the cell to its neighbours, and returns the step to take once all of them have done the same.
func (gossip) Start(c *agents.Cell) agents.Step {
	c.Exchange("gossip")
	return listen
}

func listen(c *agents.Cell) agents.Step {
	own := knowledgeState.Get(c)
	for _, m := range c.Received() {
		own.Highest = max(own.Highest, m.From, knowledgeState.Shown(c, m).Highest)
	}
	knowledgeState.Set(c, own)
	return nil
}

// Cells on a ring learn the highest of their numbers by gossip, which travels one link in each generation.
func Example() {
	_, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Ring(7),
		Algorithm: agents.Algorithm{Protocols: []agents.Protocol{gossip{}}},
		Limits:    runtime.Limits{Generations: 3},
		Observe: func(g runtime.Generation) error {
			fmt.Println(g.Number, g.States)
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 0 [[0] [0] [0] [0] [0] [0] [0]]
	// 1 [[6] [2] [3] [4] [5] [6] [5]]
	// 2 [[6] [6] [4] [5] [6] [6] [6]]
	// 3 [[6] [6] [6] [6] [6] [6] [6]]
}
