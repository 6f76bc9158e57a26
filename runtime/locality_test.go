package runtime_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func TestMessagesRunBetweenNeighbours(t *testing.T) {
	for _, spec := range []string{"torus:5x4", "moore:4x5", "ring:9", "complete:5"} {
		cfg := config()
		cfg.Topology, _ = topology.Parse(spec, 1)
		cfg.Trace = true
		cells, links := cfg.Topology.Len(), cfg.Topology.Len()*len(cfg.Topology.Neighbours(0))
		cfg.Observe = func(g runtime.Generation) error {
			for _, m := range g.Messages {
				if !slices.Contains(cfg.Topology.Neighbours(m.From), m.To) {
					t.Errorf("%s: %v is not between neighbours", spec, m)
				}
			}
			// Two exchanges, and a wave up and down a tree.
			if want := min(g.Number, 1) * (2*links + 2*(cells-1)); len(g.Messages) != want {
				t.Errorf("%s: %d messages in generation %d, want %d", spec, len(g.Messages), g.Number, want)
			}
			return nil
		}
		mustRun(t, cfg)
	}
}

// One cell of a ring is held up in an operator call at the end of generation 1.
// The wait spreads by one cell with each of a generation's three exchanges.
func TestDistantCellsMoveOnWhileOneIsHeld(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const cells = 60
		var finished [cells]atomic.Int64
		release := make(chan struct{})
		cfg := config()
		cfg.Topology, cfg.Limits = topology.Ring(cells), runtime.Limits{Generations: 20}
		cfg.Algorithm = maga.New(maga.Config{CrossoverRate: 0.6, MutationRate: 0.4, LocalLearning: true})
		want := mustRun(t, cfg).Digest()

		cfg.Workers, cfg.BatchSize = 2, 1
		cfg.Algorithm.Roles = append(cfg.Algorithm.Roles, operators.Role{Name: "hold", Kind: operators.KindLocalSearch})
		cfg = with(cfg, "hold", operators.LocalSearch(func(operators.Genome, *rand.Rand) []operators.Genome {
			<-release
			return nil
		}))
		cfg = speaking(cfg, func(c *agents.Cell) agents.Step {
			finished[c.Agent().Cell].Store(int64(c.Generation()))
			if c.Agent().Cell == 0 && c.Generation() == 1 {
				c.Call("hold", c.Individual)
			}
			return nil
		})

		go func() {
			synctest.Wait() // until no cell can go further
			for cell := range cells {
				distance := min(cell, cells-cell)
				if got, want := finished[cell].Load(), int64(1+max(distance-1, 0)/3); got != want {
					t.Errorf("the cell at distance %d finished generation %d, want %d", distance, got, want)
				}
			}
			close(release)
		}()
		if got := mustRun(t, cfg).Digest(); got != want {
			t.Error("holding a cell changed the result")
		}
	})
}

// counting notes the size of each batch that a provider is given.
type counting struct {
	operators.Provider
	operators.Session
	opens   int
	batches []int
}

func (c *counting) Open(ctx context.Context, p operators.Problem, choices []operators.Choice) (_ operators.Session, err error) {
	c.opens++
	c.Session, err = c.Provider.Open(ctx, p, choices)
	return c, err
}

func (c *counting) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	c.batches = append(c.batches, len(calls))
	return c.Session.Do(ctx, calls)
}

func TestCallsAreBatchedAcrossCells(t *testing.T) {
	c := &counting{Provider: slices.Concat(variation, fitness)}
	cfg := config()
	cfg.Providers, cfg.Workers, cfg.BatchSize = []operators.Provider{c}, 1, 16
	mustRun(t, cfg)
	if c.opens != 1 || c.batches[0] != 16 || slices.Max(c.batches) != 16 || len(c.batches) > 6*cfg.Limits.Generations {
		t.Errorf("the problem was sent %d times, and the batches were %v", c.opens, c.batches)
	}
}

func TestSlowObserverHoldsCellsBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var furthest atomic.Int64
		cfg := speaking(config(), func(c *agents.Cell) agents.Step {
			furthest.Store(int64(c.Generation()))
			return nil
		})
		cfg.Workers, cfg.Limits.Generations = 1, 100
		cfg.Observe = func(g runtime.Generation) error {
			synctest.Wait()
			if lead := int(furthest.Load()) - g.Number; lead > 6 {
				t.Errorf("the cells are %d generations ahead of the observer", lead)
			}
			return nil
		}
		mustRun(t, cfg)
	})
}
