package runtime_test

import (
	"bytes"
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/model"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// modelled returns the run of a model whose cells start as first says.
func modelled(op operators.Operator, top topology.Topology, s agents.Schedule, first func(cell int) operators.Values) runtime.Config {
	set := operators.Set{op}
	spec := set.Specs()[0]
	cfg := runtime.Config{
		Topology: top, Schedule: s, Algorithm: agents.Model{Spec: spec}.Algorithm(s), Disconnected: true,
		Operators: map[string]operators.Choice{agents.RoleModel: {Name: spec.Name}}, Providers: []operators.Provider{set},
		Seed: 3, Limits: runtime.Limits{Generations: 8},
	}
	for cell := range top.Len() {
		cfg.Initial = append(cfg.Initial, first(cell))
	}
	return cfg
}

// In a bazaar, cells hand each other numbered coins, which their neighbours cannot see.
type stall struct {
	Coins []float64 `hidden:"true"`
	Mood  int
	Buzz  int
}

func give(from, to *stall, _ struct{}, rng *rand.Rand) {
	kept := rng.IntN(len(from.Coins) + 1)
	to.Coins = append(to.Coins, from.Coins[kept:]...)
	from.Coins = from.Coins[:kept]
}

var bazaar = model.Model[stall, struct{}]{
	Name: "bazaar",
	Fresh: func(c *model.Cell[stall], _ struct{}) {
		c.State.Buzz = c.Count(func(s stall) bool { return s.Mood%2 == 0 })
	},
	Rules: []model.Rule[stall, struct{}]{
		model.Meeting(give),
		model.Look(func(c *model.Cell[stall], _ struct{}, rng *rand.Rand) {
			for _, other := range c.Neighbours {
				c.State.Mood += other.Buzz + len(other.Coins)
			}
			c.State.Mood = (c.State.Mood + len(c.State.Coins) + rng.IntN(2)) % 7
		}),
		model.Gathering(func(c *model.Cell[stall], p struct{}, rng *rand.Rand) {
			for i := range c.Neighbours {
				give(&c.Neighbours[i], &c.State, p, rng)
			}
		}),
		model.Contest(give),
	},
}.Operator()

func oneCoin(cell int) operators.Values { return operators.Values{1, float64(cell), 0, 0} }

// countCoins fails unless each coin is in exactly one cell. It returns how many have left their first.
func countCoins(t rapid.TB, g runtime.Generation) (moved int) {
	held := make([]int, len(g.States))
	for cell, state := range g.States {
		for _, coin := range state[1 : 1+int(state[0])] {
			held[int(coin)]++
			if int(coin) != cell {
				moved++
			}
		}
	}
	if slices.Min(held) != 1 || slices.Max(held) != 1 {
		t.Fatalf("in generation %d, the coins are held %v times", g.Number, held)
	}
	return moved
}

func drawBazaar(t *rapid.T, schedules []agents.Schedule) runtime.Config {
	spec := rapid.SampledFrom([]string{"ring:2", "star:7", "complete:5", "moore-grid:4x3", "scalefree:20", ""}).Draw(t, "topology")
	top, err := topology.Parse(spec, 1)
	if err != nil {
		top, _ = topology.New(6, [][2]int{{0, 4}, {4, 5}, {1, 2}}) // in which one cell is alone
	}
	cfg := modelled(bazaar, top, rapid.SampledFrom(schedules).Draw(t, "schedule"), oneCoin)
	cfg.Seed = rapid.Uint64().Draw(t, "seed")
	cfg.Faults = rapid.SampledFrom([]agents.Faults{{}, {}, {Loss: 0.3}, {Delay: 2}, {Failure: 0.2, Downtime: 2}, {Loss: 0.2, Delay: 1, Failure: 0.1}}).Draw(t, "faults")
	m := agents.Model{Spec: cfg.Providers[0].Specs()[0], Stale: rapid.Bool().Draw(t, "stale"), Delayed: cfg.Faults.Delay > 0}
	cfg.Algorithm = m.Algorithm(cfg.Schedule)
	return cfg
}

func TestMeetingsConserveWhatTheyMove(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		cfg := drawBazaar(t, agents.Schedules())
		cfg.Workers = 3
		moved := 0
		var generations []runtime.Generation
		cfg.Observe = func(g runtime.Generation) error {
			generations = append(generations, g)
			return nil
		}
		if _, err := runtime.Run(t.Context(), cfg); err != nil {
			t.Fatal(err)
		}
		for _, g := range generations {
			moved += countCoins(t, g)
		}
		if moved == 0 && cfg.Faults.Failure == 0 {
			t.Fatal("no coin has moved")
		}
	})(t)
}

func TestNothingMovesWhenEveryMessageIsLost(t *testing.T) {
	cfg := modelled(bazaar, topology.Ring(9), agents.Sync, oneCoin)
	cfg.Faults.Loss = 1
	if moved := countCoins(t, mustRun(t, cfg).Generation); moved > 0 {
		t.Errorf("%d coins have moved", moved)
	}
}

func TestOneSeedGivesOneSimulation(t *testing.T) {
	plugin := startPlugin(t, "models")
	testenv.Property(func(t *rapid.T) {
		run := func(cfg runtime.Config) string {
			result, err := runtime.Run(t.Context(), cfg)
			if err != nil {
				t.Fatal(err)
			}
			return result.Digest()
		}
		cfg := drawBazaar(t, slices.DeleteFunc(agents.Schedules(), func(s agents.Schedule) bool { return s == agents.Free }))
		cfg.Limits.Generations = 4
		cfg.Workers = 1
		want := run(cfg)

		// Half of the run is on other workers, and the rest goes on from its checkpoint, perhaps in a plugin.
		var saved bytes.Buffer
		half := cfg
		half.Limits.Generations = 2
		half.Workers = rapid.IntRange(2, 5).Draw(t, "workers")
		half.BatchSize = rapid.IntRange(1, 9).Draw(t, "batch")
		half.Save = func(c *runtime.Checkpoint) error {
			saved.Reset()
			return c.Write(&saved)
		}
		run(half)
		var err error
		if cfg.From, err = runtime.ParseCheckpoint(saved.Bytes()); err != nil {
			t.Fatal(err)
		}
		if rapid.IntRange(0, 3).Draw(t, "place") == 3 {
			cfg.Providers = []operators.Provider{plugin}
		}
		if run(cfg) != want {
			t.Fatal("the digests differ")
		}
	})(t)
}

// inOrder returns the cells in the order of their turns in a generation of a run with the seed 3.
func inOrder(s agents.Schedule, cells, generation int) []int {
	if s == agents.FixedRandom {
		generation = 0
	}
	time := func(cell int) uint64 {
		if s == agents.Line {
			return 0
		}
		return operators.NewRand(3, uint64(cell), uint64(generation), math.MaxUint64).Uint64()
	}
	order := make([]int, cells)
	for cell := range order {
		order[cell] = cell
	}
	return slices.SortedStableFunc(slices.Values(order), func(a, b int) int { return cmp.Compare(time(a), time(b)) })
}

// stir changes each of some numbers by all of them, and by their order.
func stir(numbers []float64) []float64 {
	stirred, h := make([]float64, len(numbers)), 0
	for _, v := range numbers {
		h = (31*h + int(v) + 1) % 1_000_003
	}
	for i := range stirred {
		stirred[i] = float64(h + i)
	}
	return stirred
}

func TestMeetingsEqualOneThreadTakingTurns(t *testing.T) {
	top, _ := topology.Parse("scalefree:30", 1)
	for _, kind := range []operators.RuleKind{operators.RuleMeeting, operators.RuleGathering} {
		for _, schedule := range []agents.Schedule{agents.Sync, agents.Line, agents.FixedRandom, agents.NewRandom} {
			var met sync.Map // the cells of each turn, by its generation and cell
			spec := operators.Spec{Name: "stir", Fields: operators.Fields{{Name: "n", Type: operators.FieldWhole}}}
			spec.Model.Rules = []operators.RuleKind{kind}
			op := operators.ModelOf(spec, operators.Undecoded, func(operators.Problem, struct{}) operators.Player {
				return func(s *operators.Scene, _ *rand.Rand) (operators.Values, error) {
					met.Store([2]int{s.Generation, s.Cells[0]}, slices.Clone(s.Cells))
					return stir(s.States), nil
				}
			})
			cfg := modelled(op, top, schedule, func(cell int) operators.Values { return operators.Values{float64(cell)} })
			cfg.Workers = 4
			got := slices.Concat(mustRun(t, cfg).States...)

			want := slices.Concat(cfg.Initial...)
			for generation := 1; generation <= cfg.Limits.Generations; generation++ {
				for _, cell := range inOrder(schedule, top.Len(), generation) {
					turn, _ := met.Load([2]int{generation, cell})
					cells := turn.([]int)
					if kind == operators.RuleGathering && !slices.Equal(cells[1:], top.Neighbours(cell)) || !slices.Contains(top.Neighbours(cell), cells[1]) {
						t.Fatalf("%s under %s: cell %d met %v", kind, schedule, cell, cells[1:])
					}
					var before []float64
					for _, c := range cells {
						before = append(before, want[c])
					}
					for i, v := range stir(before) {
						want[cells[i]] = v
					}
				}
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s under %s: the cells end with %v, and one thread with %v", kind, schedule, got, want)
			}
		}
	}
}

func TestFreshValuesAreThoseOfTheMoment(t *testing.T) {
	type state struct{ N, Sum int }
	// A cell often stays as it is, which its neighbours are not told.
	next := func(own state, others []state) int {
		for _, other := range others {
			own.Sum += 2 * other.Sum
		}
		return (own.N + own.Sum%3*own.Sum) % 101
	}
	sum := func(own state, others []state) int {
		for _, other := range others {
			own.N += other.N
		}
		return own.N
	}
	look := model.Look(func(c *model.Cell[state], _ struct{}, _ *rand.Rand) { c.State.N = next(c.State, c.Neighbours) })
	op := model.Model[state, struct{}]{
		Name:  "sums",
		Fresh: func(c *model.Cell[state], _ struct{}) { c.State.Sum = sum(c.State, c.Neighbours) },
		Rules: []model.Rule[state, struct{}]{look},
	}.Operator()

	top, _ := topology.Parse("scalefree:30", 1)
	for _, schedule := range []agents.Schedule{agents.Line, agents.FixedRandom, agents.NewRandom} {
		cfg := modelled(op, top, schedule, func(cell int) operators.Values { return operators.Values{float64(cell), 0} })
		cfg.Workers = 4
		cells := make([]state, top.Len())
		for cell := range cells {
			cells[cell].N = cell
		}
		around := func(cell int) (others []state) {
			for _, other := range top.Neighbours(cell) {
				others = append(others, cells[other])
			}
			return others
		}
		deriveAll := func() (values operators.Values) {
			for cell := range cells {
				cells[cell].Sum = sum(cells[cell], around(cell))
				values = append(values, float64(cells[cell].N), float64(cells[cell].Sum))
			}
			return values
		}
		for generation := 1; generation <= cfg.Limits.Generations; generation++ {
			for _, cell := range inOrder(schedule, len(cells), generation) {
				deriveAll()
				cells[cell].N = next(cells[cell], around(cell))
			}
		}

		want := deriveAll()
		if got := slices.Concat(mustRun(t, cfg).States...); !slices.Equal(got, want) {
			t.Errorf("%s: the cells end with %v, and one thread with %v", schedule, got, want)
		}
		cfg.Algorithm = agents.Model{Spec: cfg.Providers[0].Specs()[0], Stale: true}.Algorithm(schedule)
		if slices.Equal(slices.Concat(mustRun(t, cfg).States...), want) {
			t.Errorf("%s: stale values give the same run", schedule)
		}
	}
}

func TestNoFaultHidesANeighbourFromFreshValues(t *testing.T) {
	type state struct{ Looks, Degree, Least int }
	op := model.Model[state, struct{}]{
		Name:  "degrees",
		Fresh: func(c *model.Cell[state], _ struct{}) { c.State.Degree = len(c.Neighbours) },
		Rules: []model.Rule[state, struct{}]{model.Look(func(c *model.Cell[state], _ struct{}, _ *rand.Rand) {
			c.State.Looks++
			for _, other := range append(c.Neighbours, c.State) {
				c.State.Least = min(c.State.Least, other.Degree)
			}
		})},
	}.Operator()
	for _, schedule := range []agents.Schedule{agents.Sync, agents.Line, agents.Uniform} {
		for _, faults := range []agents.Faults{{Loss: 0.5}, {Delay: 2}, {Failure: 0.3}} {
			cfg := modelled(op, topology.Complete(5), schedule, func(int) operators.Values { return operators.Values{0, 0, 9} })
			cfg.Faults = faults
			cfg.Algorithm = agents.Model{Spec: cfg.Providers[0].Specs()[0], Delayed: faults.Delay > 0}.Algorithm(schedule)
			for cell, got := range mustRun(t, cfg).States {
				if got[1] != 4 || got[2] != 4 {
					t.Errorf("%s with %+v: cell %d has %v neighbours, and has seen one with %v", schedule, faults, cell, got[1], got[2])
				}
			}
		}
	}
}
