package runtime_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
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

func holding(v int32) operators.Individual {
	return operators.Individual{Genome: operators.Genome{Ints: []int32{v}}, Score: operators.Cost(0)}
}

// automaton returns a run without operators. Each cell starts with its own number, and in
// an update replaces it by what the rule makes of the neighbourhood.
func automaton(top topology.Topology, generations int, rule func(c *agents.Cell, near []int32) int32) runtime.Config {
	first := agents.Step(func(c *agents.Cell) agents.Step {
		c.Individual = holding(int32(c.Agent().Cell))
		return nil
	})
	update := agents.Step(func(c *agents.Cell) agents.Step {
		c.Exchange("show")
		return func(c *agents.Cell) agents.Step {
			var near []int32
			for _, a := range c.Neighbourhood() {
				near = append(near, a.Genome.Ints[0])
			}
			c.Individual = holding(rule(c, near))
			return nil
		}
	})
	return runtime.Config{
		Topology: top, Algorithm: agents.Algorithm{First: first, Protocols: []agents.Protocol{update}},
		Problem: operators.Problem{Objectives: []string{"none"}}, Seed: 3, Limits: runtime.Limits{Generations: generations},
	}
}

// mix depends on every value and on their order.
func mix(values []int32) (h int32) {
	for _, v := range values {
		h = 31*h + v + 1
	}
	return h
}

func values(g runtime.Generation) (all []int32) {
	for _, ind := range g.Population {
		all = append(all, ind.Genome.Ints[0])
	}
	return all
}

func TestSweepsEqualOneThreadTakingTurns(t *testing.T) {
	const generations = 30
	top, _ := topology.Parse("scalefree:40", 1)
	type update struct {
		time float64
		cell int
	}
	for _, schedule := range []agents.Schedule{agents.Line, agents.FixedRandom, agents.NewRandom, agents.Uniform} {
		var mu sync.Mutex
		var updates []update
		cfg := automaton(top, generations, func(c *agents.Cell, near []int32) int32 {
			u := update{c.Time(), c.Agent().Cell}
			if key := map[agents.Schedule]int{agents.FixedRandom: 1, agents.NewRandom: c.Generation() + 1}[schedule]; key > 0 {
				u.time -= 1 - float64(operators.NewRand(3, uint64(u.cell), uint64(key-1), math.MaxUint64).Uint64()>>11)/(1<<53)
			}
			mu.Lock()
			defer mu.Unlock()
			updates = append(updates, u)
			return mix(near)
		})
		cfg.Schedule, cfg.Workers, cfg.Trace = schedule, 4, true
		cfg.Observe = func(g runtime.Generation) error {
			if want := min(g.Number, 1) * 2 * topology.Measure(top).Links; schedule != agents.Uniform && len(g.Messages) != want {
				t.Errorf("%s: %d messages in a sweep, want one each way on each link", schedule, len(g.Messages))
			}
			return nil
		}
		got := values(mustRun(t, cfg).Generation)

		want := make([]int32, top.Len())
		for cell := range want {
			want[cell] = int32(cell)
		}
		slices.SortFunc(updates, func(a, b update) int { return cmp.Or(cmp.Compare(a.time, b.time), a.cell-b.cell) })
		for _, u := range updates {
			var near []int32
			for _, cell := range slices.Sorted(slices.Values(append(slices.Clone(top.Neighbours(u.cell)), u.cell))) {
				near = append(near, want[cell])
			}
			want[u.cell] = mix(near)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: the cells end with %v, and one thread with %v", schedule, got, want)
		}
		// The standard deviation of the uniform schedule's count is 35.
		if extra := len(updates) - generations*top.Len(); extra != 0 && (schedule != agents.Uniform || extra*extra > 120*120) {
			t.Errorf("%s: %d updates", schedule, len(updates))
		}
	}
}

func TestEverySettingEndsAndRepeats(t *testing.T) {
	algorithms := []agents.Algorithm{
		maga.New(maga.Paper()), mospea.New(mospea.Paper()), mospea.New(mospea.Tuned()),
		priga.New(priga.Paper()), priga.New(priga.Tuned()), mampc.New(mampc.Tuned()),
	}
	faults := []agents.Faults{{}, {Loss: 1}, {Failure: 1}, {Delay: 50}, {Loss: 0.3, Delay: 2, Failure: 0.2, Downtime: 2}}
	specs := []string{"torus:3x3", "complete:5", "ring:1", "scalefree:9"}
	for i, algorithm := range algorithms {
		for j, schedule := range agents.Schedules() {
			for k, f := range faults {
				cfg := config()
				cfg.Topology, _ = topology.Parse(specs[(i+j+k)%len(specs)], 1)
				cfg.Algorithm, cfg.Schedule, cfg.Faults, cfg.Workers, cfg.Census = algorithm, schedule, f, 1, true
				want := mustRun(t, cfg)
				if want.Number != cfg.Limits.Generations {
					t.Fatalf("algorithm %d, %s, %+v: ended with generation %d", i, schedule, f, want.Number)
				}
				if schedule == agents.Free || k%4 != 0 {
					continue
				}
				cfg.Workers, cfg.BatchSize, cfg.Census = 5, 2, false
				if got := mustRun(t, cfg); identify(got.Generation) != identify(want.Generation) {
					t.Errorf("algorithm %d, %s, %+v: more workers give another run", i, schedule, f)
				}
			}
		}
	}
}

func TestFreeCellsHearTheirNeighbours(t *testing.T) {
	cfg := automaton(topology.Ring(20), 400, func(_ *agents.Cell, near []int32) int32 { return slices.Max(near) })
	cfg.Schedule = agents.Free
	if got := values(mustRun(t, cfg).Generation); slices.Min(got) != 19 {
		t.Errorf("the greatest number has not spread: %v", got)
	}
}

func TestDelayShowsOldStates(t *testing.T) {
	for _, c := range []struct {
		schedule agents.Schedule
		want     string
	}{
		{agents.Sync, "[1] [1] [0 1] [101 1] [102 1] "},
		{agents.Line, "[1] [1] [101 1] [102 1] [103 1] "},
	} {
		var seen string
		cfg := automaton(topology.Ring(2), 5, func(c *agents.Cell, near []int32) int32 {
			if c.Agent().Cell == 0 {
				return int32(100 + c.Generation())
			}
			seen += fmt.Sprint(near, " ")
			return 1
		})
		cfg.Schedule, cfg.Faults.Delay = c.schedule, 2
		if mustRun(t, cfg); seen != c.want {
			t.Errorf("%s: saw %s, want %s", c.schedule, seen, c.want)
		}
	}
}

func TestLossIsAProbability(t *testing.T) {
	const generations, cells = 20, 100
	cfg := automaton(topology.Torus{Width: 10, Height: 10}, generations, func(_ *agents.Cell, near []int32) int32 { return int32(5 - len(near)) })
	cfg.Faults.Loss, cfg.Census = 0.25, true
	var lost, missed int
	cfg.Observe = func(g runtime.Generation) error {
		for _, v := range values(g) {
			missed += int(v) * min(g.Number, 1)
		}
		lost += g.Census.Lost
		return nil
	}
	// Of 8,000 messages 2,000 should be lost, with a standard deviation of 39.
	if mustRun(t, cfg); lost != missed || lost < 1850 || lost > 2150 {
		t.Errorf("%d messages were lost and %d were missed, want about %d", lost, missed, generations*cells)
	}
}

func TestCellsThatAreDownStandStill(t *testing.T) {
	cfg := config()
	cfg.Algorithm = maga.New(maga.Config{MutationRate: 1})
	cfg.Faults, cfg.Limits.Generations, cfg.Census, cfg.Trace = agents.Faults{Failure: 0.1, Downtime: 3}, 100, true, true
	var before []operators.Individual
	down := 0
	cfg.Observe = func(g runtime.Generation) error {
		silent := 0
		for cell, ind := range before {
			if !slices.ContainsFunc(g.Messages, func(h runtime.Hop) bool { return h.From == cell }) {
				if silent++; &ind.Genome.Ints[0] != &g.Population[cell].Genome.Ints[0] {
					t.Errorf("cell %d changed while it was down", cell)
				}
			}
		}
		if up := len(before) - silent; silent != g.Census.Down || g.Census.Offspring[agents.RoleMutation] != up {
			t.Errorf("%d cells were silent, but the census is %+v", silent, g.Census)
		}
		before, down = g.Population, down+silent
		return nil
	}
	// A cell is up for 9 generations on average, and then down for 3.
	if mustRun(t, cfg); down < 380 || down > 620 {
		t.Errorf("cells were down in %d of 2,000 generations, want about 500", down)
	}
}

func TestSendInATurnIsRefused(t *testing.T) {
	cfg := speaking(config(), func(c *agents.Cell) agents.Step {
		c.Send(0, "hello")
		return nil
	})
	cfg.Schedule = agents.Line
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), "make it a Collective") {
		t.Errorf("got %v", err)
	}
}
