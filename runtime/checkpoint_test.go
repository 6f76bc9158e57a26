package runtime_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/agents/mampc"
	"github.com/vicinity-evo/vicinity/agents/mospea"
	"github.com/vicinity-evo/vicinity/agents/priga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// halves has two objectives that pull apart, so that external sets have several members.
func halves(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
	var zeros, weight float64
	for i, bit := range g.Ints {
		zeros, weight = zeros+float64(1-bit), weight+float64(i*int(bit))
	}
	return operators.Cost(zeros, weight), nil
}

// recorded runs cfg, and returns all that is observed of each generation, and each checkpoint as it is written.
func recorded(ctx context.Context, t *testing.T, cfg runtime.Config) (observed map[int]string, saved map[int][]byte) {
	observed, saved = make(map[int]string), make(map[int][]byte)
	observe := cfg.Observe
	cfg.Observe = func(g runtime.Generation) error {
		if observed[g.Number] = fmt.Sprint(identify(g), g.Solutions, g.Census, g.Messages); observe != nil {
			return observe(g)
		}
		return nil
	}
	cfg.Save = func(c *runtime.Checkpoint) error {
		var b bytes.Buffer
		err := c.Write(&b)
		saved[c.Number] = b.Bytes()
		return err
	}
	if _, err := runtime.Run(ctx, cfg); err != nil && ctx.Err() == nil {
		t.Fatal(err)
	}
	return observed, saved
}

func TestResumedRunIsTheUnbrokenOne(t *testing.T) {
	algorithms := []agents.Algorithm{
		maga.New(maga.Paper()), mospea.New(mospea.Paper()), mospea.New(mospea.Tuned()),
		priga.New(priga.Paper()), priga.New(priga.Tuned()), mampc.New(mampc.Tuned()),
	}
	for i, algorithm := range algorithms {
		for _, schedule := range agents.Schedules()[:5] {
			for _, faults := range []agents.Faults{{}, {Loss: 0.2, Delay: 2, Failure: 0.2, Downtime: 3}} {
				cfg := with(config(), agents.RoleFitness, operators.Fitness(halves))
				cfg.Topology, cfg.Problem.Objectives, cfg.Limits.Generations = topology.Torus{Width: 3, Height: 3}, []string{"zeros", "weight"}, 8
				cfg.Algorithm, cfg.Schedule, cfg.Faults, cfg.Census, cfg.Trace, cfg.SaveEvery = algorithm, schedule, faults, true, true, 4
				want, saved := recorded(t.Context(), t, cfg)

				var err error
				if cfg.From, err = runtime.ParseCheckpoint(saved[4]); err != nil {
					t.Fatal(err)
				}
				cfg.Workers = 3
				got, _ := recorded(t.Context(), t, cfg)
				for generation := 5; generation <= 8; generation++ {
					if got[generation] != want[generation] || len(got) != 4 {
						t.Fatalf("algorithm %d, %s, %+v: generation %d differs", i, schedule, faults, generation)
					}
				}
			}
		}
	}
}

func TestInterruptedRunIsSaved(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cfg := config()
	want := mustRun(t, cfg)
	cfg.Observe = func(g runtime.Generation) error {
		if g.Number == 3 {
			cancel()
		}
		return nil
	}
	_, saved := recorded(ctx, t, cfg)
	var err error
	if cfg.From, err = runtime.ParseCheckpoint(saved[3]); err != nil || len(saved) != 1 {
		t.Fatalf("%d checkpoints, %v", len(saved), err)
	}
	if got := mustRun(t, cfg); identify(got.Generation) != identify(want.Generation) {
		t.Errorf("got %s, want %s", identify(got.Generation), identify(want.Generation))
	}
	for end := range len(saved[3]) {
		if _, err := runtime.ParseCheckpoint(saved[3][:end]); err == nil {
			t.Fatalf("the first %d bytes of a checkpoint pass for one", end)
		}
	}
}

func TestMessagesLeftOverAreNotLost(t *testing.T) {
	cfg := speaking(config(), func(c *agents.Cell) agents.Step {
		c.Send(0, "never read")
		return nil
	})
	cfg.Algorithm.Protocols = cfg.Algorithm.Protocols[len(cfg.Algorithm.Protocols)-1:]
	cfg.Save = func(*runtime.Checkpoint) error { return nil }
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), "would lose messages") {
		t.Errorf("got %v", err)
	}
}
