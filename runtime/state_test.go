package runtime_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

type cellOfLife struct{ Alive bool }

var vitality = agents.NewState[cellOfLife]()

// life is Conway's game, which has no individual and no objective.
type life struct{}

func (life) Declare() agents.Declaration { return agents.Declaration{Fields: vitality.Fields()} }

func (life) Start(c *agents.Cell) agents.Step {
	c.Exchange("show")
	return func(c *agents.Cell) agents.Step {
		alive := 0
		for _, m := range c.Received() {
			if vitality.Shown(c, m).Alive {
				alive++
			}
		}
		vitality.Set(c, cellOfLife{alive == 3 || alive == 2 && vitality.Get(c).Alive})
		return nil
	}
}

func sow(c *agents.Cell) agents.Step {
	vitality.Set(c, cellOfLife{c.Rand().IntN(3) == 0})
	return nil
}

type diaryPage struct {
	Draws  []float64
	Secret float64 `hidden:"true"`
}

var pages = agents.NewState[diaryPage]()

// diary keeps a second state, whose size changes, beside that of life.
type diary struct{}

func (diary) Declare() agents.Declaration { return agents.Declaration{Fields: pages.Fields()} }

func (diary) Start(c *agents.Cell) agents.Step {
	c.Exchange("read")
	return func(c *agents.Cell) agents.Step {
		page := pages.Get(c)
		for _, m := range c.Received() {
			shown := pages.Shown(c, m)
			if shown.Secret != 0 {
				c.Fail(errors.New("a hidden field was shown"))
			}
			page.Secret += float64(len(shown.Draws))
		}
		page.Draws = append(page.Draws, c.Rand().Float64())
		pages.Set(c, page)
		return nil
	}
}

func simulation() runtime.Config {
	return runtime.Config{
		Topology:  topology.Moore{Width: 24, Height: 24},
		Algorithm: agents.Algorithm{First: agents.Step(sow), Protocols: []agents.Protocol{diary{}, life{}}},
		Seed:      3,
		Limits:    runtime.Limits{Generations: 8},
	}
}

func living(g runtime.Generation) (alive []bool) {
	for _, values := range g.States {
		state, _ := vitality.In(g.Fields, values)
		alive = append(alive, state.Alive)
	}
	return alive
}

func TestLifeEqualsAPlainLoop(t *testing.T) {
	cfg := simulation()
	var want []bool
	cfg.Observe = func(g runtime.Generation) error {
		got := living(g)
		if g.Number > 0 && !slices.Equal(got, want) || !slices.Contains(got, true) {
			t.Fatalf("generation %d is %v", g.Number, got)
		}
		want = make([]bool, len(got))
		for cell := range got {
			near := slices.DeleteFunc(slices.Clone(cfg.Topology.Neighbours(cell)), func(other int) bool { return !got[other] })
			want[cell] = len(near) == 3 || len(near) == 2 && got[cell]
		}
		return nil
	}
	mustRun(t, cfg)
}

// resumed returns the digest that a run reaches from its checkpoint of generation 4, on other workers.
func resumed(t *testing.T, cfg runtime.Config) string {
	t.Helper()
	cfg.SaveEvery = 4
	_, saved := recorded(t.Context(), t, cfg)
	var err error
	if cfg.From, err = runtime.ParseCheckpoint(saved[4]); err != nil {
		t.Fatal(err)
	}
	cfg.Workers = 3
	return mustRun(t, cfg).Digest()
}

var someFaults = []agents.Faults{{}, {Loss: 0.2, Delay: 2, Failure: 0.2, Downtime: 3}}

func TestStatesSurviveSchedulesFaultsAndCheckpoints(t *testing.T) {
	digests := make(map[string]bool)
	for _, schedule := range agents.Schedules()[:5] {
		for _, faults := range someFaults {
			cfg := simulation()
			cfg.Topology = topology.Moore{Width: 6, Height: 5}
			cfg.Schedule, cfg.Faults, cfg.Workers = schedule, faults, 1
			want := mustRun(t, cfg).Digest()
			if resumed(t, cfg) != want {
				t.Errorf("%s, %+v: the resumed run differs", schedule, faults)
			}
			digests[want] = true
		}
	}
	if len(digests) != 10 {
		t.Errorf("ten settings have %d digests", len(digests))
	}
}

func TestStateStandsStillWhileItsCellIsDown(t *testing.T) {
	cfg := simulation()
	cfg.Faults, cfg.Census = agents.Faults{Failure: 0.3}, true
	down := 0
	cfg.Observe = func(g runtime.Generation) error {
		down += g.Census.Down
		return nil
	}
	result := mustRun(t, cfg)
	draws := 0
	for _, values := range result.States {
		page, _ := pages.In(result.Fields, values)
		draws += len(page.Draws)
	}
	if want := 8*cfg.Topology.Len() - down; down == 0 || draws != want {
		t.Errorf("the cells have drawn %d times, want %d", draws, want)
	}
}

func TestMistakesWithStateAreNamed(t *testing.T) {
	type other struct {
		Alive bool `default:"true"`
	}
	stranger := agents.NewState[struct{ Age int }]()
	for want, step := range map[string]agents.Step{
		`the field "secret" must be a finite number`: func(c *agents.Cell) agents.Step {
			pages.Set(c, diaryPage{Secret: math.NaN()})
			return nil
		},
		`the fields ["age"] are unknown`: func(c *agents.Cell) agents.Step {
			stranger.Get(c)
			return nil
		},
	} {
		_, err := runtime.Run(t.Context(), speaking(simulation(), step))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "generation 1, cell ") ||
			!strings.Contains(err.Error(), "protocol runtime_test.TestMistakesWithStateAreNamed") {
			t.Errorf("got %v, want %s", err, want)
		}
	}

	cfg := simulation()
	cfg.Algorithm.Protocols = append(cfg.Algorithm.Protocols, agents.Rule{Spec: operators.Spec{Fields: agents.NewState[other]().Fields()}})
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), `two fields are named "alive"`) {
		t.Errorf("got %v", err)
	}
}

func TestCheckpointOfOtherFieldsIsRefused(t *testing.T) {
	cfg := simulation()
	_, saved := recorded(t.Context(), t, cfg)
	cfg.From, _ = runtime.ParseCheckpoint(saved[8])
	cfg.Algorithm.Protocols = cfg.Algorithm.Protocols[1:]
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), `the algorithm declares ["alive"]`) {
		t.Errorf("got %v", err)
	}
}

func TestNumbersTravelOverLinksAndWaves(t *testing.T) {
	sum := &agents.Reduction{
		Up: "add", Down: "total",
		Merge: func(a, b operators.Values) operators.Values { return operators.Values{a[0] + b[0]} },
		Then: func(c *agents.Cell, all operators.Values) agents.Step {
			c.Score = operators.Cost(all[0])
			return nil
		},
	}
	// Each cell tells its neighbours its number, and the wave adds up all that they were told.
	tell := func(c *agents.Cell) agents.Step {
		for link := range c.Degree() {
			c.Tell(link, "number", float64(c.Agent().Cell))
			c.Await(link)
		}
		return func(c *agents.Cell) agents.Step {
			var told float64
			for _, m := range c.Received() {
				told += m.State[0]
			}
			return sum.Spread(c, operators.Values{told})
		}
	}
	result := mustRun(t, runtime.Config{
		Topology: topology.Torus{Width: 5, Height: 4}, Algorithm: agents.Algorithm{Protocols: []agents.Protocol{agents.Step(tell)}},
		Limits: runtime.Limits{Generations: 1},
	})
	for cell, ind := range result.Population {
		if got := ind.Score[0].Objectives[0]; got != 4*190 {
			t.Errorf("cell %d has the total %v", cell, got)
		}
	}
}
