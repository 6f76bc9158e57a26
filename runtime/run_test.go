package runtime_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func TestEveryEvaluationIsCounted(t *testing.T) {
	var calls atomic.Int64
	cfg := with(config(), agents.RoleFitness, operators.Fitness(func(g operators.Genome, rng *rand.Rand) (operators.Score, error) {
		calls.Add(1)
		return zeros(g, rng)
	}))
	if r := mustRun(t, cfg); r.Evaluations != int(calls.Load()) || r.Number != 10 || r.Stopped != runtime.GenerationLimit {
		t.Errorf("%d calls, but %s, stopped by %s", calls.Load(), identify(r.Generation), r.Stopped)
	}
}

func TestTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // on a fake clock
		cfg := config()
		cfg.Workers, cfg.Limits = 1, runtime.Limits{Time: 3500 * time.Millisecond, Generations: 100}
		cfg.Observe = func(runtime.Generation) error { time.Sleep(time.Second); return nil }
		if r := mustRun(t, cfg); r.Number != 3 || r.Stopped != runtime.TimeLimit {
			t.Errorf("stopped by %s in generation %d", r.Stopped, r.Number)
		}
	})
}

func TestRunThatScoresNothingStalls(t *testing.T) {
	cfg := config()
	cfg.Algorithm.Protocols, cfg.Limits = []agents.Protocol{agents.Mutation{}}, runtime.Limits{Evaluations: 100}
	if r := mustRun(t, cfg); r.Stopped != runtime.Stalled {
		t.Errorf("stopped by %s", r.Stopped)
	}
}

func TestOneCell(t *testing.T) {
	cfg := config()
	cfg.Topology, cfg.Algorithm, cfg.Limits.Generations = topology.Ring(1), maga.New(maga.Tuned()), 300
	if best := mustRun(t, cfg).Solutions[0].Objectives[0]; best > 1 {
		t.Errorf("a lone cell climbed only to %v", best)
	}
}

func TestCancelKeepsTheLastWholeGeneration(t *testing.T) {
	// The bubble also fails the test if a goroutine outlives the run.
	synctest.Test(t, func(t *testing.T) {
		cfg := config()
		want := mustRun(t, cfg)

		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		cfg.Limits = runtime.Limits{}
		cfg.Observe = func(g runtime.Generation) error {
			if g.Number == want.Number {
				cancel()
			}
			return nil
		}
		got, err := runtime.Run(ctx, cfg)
		if !errors.Is(err, context.Canceled) || got.Stopped != runtime.Interrupted || !reflect.DeepEqual(got.Generation, want.Generation) {
			t.Errorf("got %s, %s, %v; want %s", identify(got.Generation), got.Stopped, err, identify(want.Generation))
		}
	})
}

// panicIn returns a protocol that panics in one generation.
func panicIn(generation int) agents.Step {
	return func(c *agents.Cell) agents.Step {
		if c.Generation() == generation {
			panic("oops")
		}
		return nil
	}
}

func TestFailures(t *testing.T) {
	scoring := func(s operators.Score, err error) runtime.Config {
		return with(config(), agents.RoleFitness, operators.Fitness(func(operators.Genome, *rand.Rand) (operators.Score, error) { return s, err }))
	}
	mutating := func(f func(operators.Genome) operators.Genome) runtime.Config {
		return with(config(), agents.RoleMutation, operators.Mutation(func(g operators.Genome, _ *rand.Rand) operators.Genome { return f(g) }))
	}
	observing := config()
	observing.Observe = func(runtime.Generation) error { return errors.New("disk full") }

	for _, c := range []struct {
		cfg  runtime.Config
		want string
		kept int // the generation in the result, or -1 for none
	}{
		{scoring(operators.Cost(math.NaN()), nil), `fitness "own" (in-process) returned an invalid score: objective "zeros" is NaN`, -1},
		{scoring(nil, errors.New("no licence")), `fitness "own" (in-process) failed: no licence`, -1},
		{mutating(func(operators.Genome) operators.Genome { panic("oops") }), `mutation "own" (in-process) failed: panic at`, 0},
		{
			mutating(func(g operators.Genome) operators.Genome { return operators.Genome{Ints: g.Ints[1:]} }),
			`mutation "own" (in-process) returned an invalid genome: it has 39 genes, not 40`, 0,
		},
		{speaking(config(), panicIn(4)), ": it panicked: oops", 3},
		{speaking(config(), func(c *agents.Cell) agents.Step { c.Call("other"); return nil }), `the role "other"`, 0},
		{speaking(config(), func(c *agents.Cell) agents.Step { c.Await(0); return nil }), "deadlock", 0},
		{observing, "disk full", 0},
	} {
		r, err := runtime.Run(t.Context(), c.cfg)
		kept := r.Number
		if r.Population == nil {
			kept = -1
		}
		if err == nil || !strings.Contains(err.Error(), c.want) || r.Stopped != runtime.Failed || kept != c.kept {
			t.Errorf("got %v, %s, generation %d\nwant %s, generation %d", err, r.Stopped, kept, c.want, c.kept)
		}
	}
}

func TestFailureBeyondTheLimitDoesNotCount(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cfg := config()
		cfg.Workers, cfg.Limits = 1, runtime.Limits{Evaluations: 100}
		want := mustRun(t, cfg)
		cfg = speaking(cfg, panicIn(want.Number+1))
		cfg.Observe = func(runtime.Generation) error { synctest.Wait(); return nil } // let the cells run ahead
		if got := mustRun(t, cfg); got.Stopped != want.Stopped || !reflect.DeepEqual(got.Generation, want.Generation) {
			t.Errorf("got %s, want %s", identify(got.Generation), identify(want.Generation))
		}
	})
}

type adjacency [][]int

func (a adjacency) Len() int                  { return len(a) }
func (a adjacency) Neighbours(cell int) []int { return a[cell] }

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*runtime.Config){
		"no topology":             func(c *runtime.Config) { c.Topology = nil },
		"has no cells":            func(c *runtime.Config) { c.Topology = topology.Ring(0) },
		"only 2 of its 3 cells":   func(c *runtime.Config) { c.Topology = adjacency{{1}, {0}, {}} },
		"not the other way round": func(c *runtime.Config) { c.Topology = adjacency{{1}, {}} },
		"not other cells":         func(c *runtime.Config) { c.Topology = adjacency{{0}} },
		"a limit is negative":     func(c *runtime.Config) { c.Limits.Time = -1 },
		"probabilities":           func(c *runtime.Config) { c.Algorithm = maga.New(maga.Config{MutationRate: 2}) },
		`for the role "mutation"`: func(c *runtime.Config) { delete(c.Operators, agents.RoleMutation) },
		`an operator named "x"`:   func(c *runtime.Config) { c.Operators[agents.RoleMutation] = operators.Choice{Name: "x"} },
		"of kind fitness":         func(c *runtime.Config) { c.Operators[agents.RoleMutation] = operators.Choice{Name: "zeros"} },
		"offered by both":         func(c *runtime.Config) { c.Providers = append(c.Providers, fitness) },
	} {
		cfg := config()
		spoil(&cfg)
		if r, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), want) || r.Stopped != "" {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// The core must carry what MAGA does not use: several objectives, several
// points to a score, a constraint, and three parents.
func TestSolutionsAreTheFeasibleFront(t *testing.T) {
	cfg := config()
	cfg.Problem.Objectives = []string{"up", "down"}
	cfg.Algorithm = agents.Algorithm{
		Roles: []operators.Role{{Name: agents.RoleCrossover, Kind: operators.KindCrossover, Parents: 3}},
		Protocols: []agents.Protocol{agents.Step(func(c *agents.Cell) agents.Step {
			c.Exchange("mate")
			return func(c *agents.Cell) agents.Step {
				c.Call(agents.RoleCrossover, c.Received()[0].Agents[0].Individual, c.Received()[1].Agents[0].Individual, c.Individual)
				return nil
			}
		})},
	}
	cfg = with(cfg, agents.RoleFitness, operators.Fitness(func(_ operators.Genome, rng *rand.Rand) (operators.Score, error) {
		x := float64(rng.IntN(6))
		return operators.Score{{Objectives: []float64{x, 6 - x}}, {Objectives: []float64{x, 5 - x}, Violation: max(x-3, 0)}}, nil
	}))
	var got [][]float64
	for _, s := range mustRun(t, cfg).Solutions {
		got = append(got, append(slices.Clone(s.Objectives), float64(s.Index)))
	}
	if want := [][]float64{{0, 5, 1}, {1, 4, 1}, {2, 3, 1}, {3, 2, 1}, {5, 1, 0}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the objectives and point indices are %v, want %v", got, want)
	}
}
