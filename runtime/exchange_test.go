package runtime_test

import (
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/system/heap"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// BenchmarkExchange times 32 million messages, and nothing else.
func BenchmarkExchange(b *testing.B) {
	heap.Pace()
	look := agents.Step(func(c *agents.Cell) agents.Step {
		c.Exchange("look")
		return nil
	})
	cfg := runtime.Config{
		Topology:  topology.Moore{Width: 100, Height: 100},
		Algorithm: agents.Algorithm{Protocols: []agents.Protocol{look, look}},
		Limits:    runtime.Limits{Generations: 200},
	}
	for b.Loop() {
		if _, err := runtime.Run(b.Context(), cfg); err != nil {
			b.Fatal(err)
		}
	}
}
