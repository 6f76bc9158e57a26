package job

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/runtime"
)

// own has problems that give only a fitness: one of every kind of variable, and a tour of points on a circle.
var own = stock.Extension{Operators: operators.Set{
	operators.ProblemOf(operators.Spec{Name: "mixed"}, func([]byte, struct{}) (operators.Problem, error) {
		return operators.Problem{Objectives: []string{"cost"}, Optimum: new(0.0), Variables: []operators.Variable{
			{Name: "rate", Min: 1e-9, Max: 1, Log: true}, {Name: "layers", Min: -50, Max: 50, Integer: true},
			{Name: "kind", Choices: []string{"a", "b", "c", "d"}}, {Name: "edge", Min: 2, Max: 3},
		}}, nil
	}),
	operators.FitnessOf(operators.Spec{Name: "misfit", Problem: "mixed"}, operators.Undecoded, func(p operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		cost := math.Pow(math.Log10(p.Value(g, "rate"))+7, 2) + math.Abs(p.Value(g, "layers")-13) + 3 - p.Value(g, "edge")
		if p.Choice(g, "kind") != "c" {
			cost++
		}
		return operators.Cost(cost), nil
	}),
	operators.ProblemOf(operators.Spec{Name: "circle"}, func([]byte, struct{}) (operators.Problem, error) {
		return operators.Problem{Encoding: operators.Permutation, Length: 25, Objectives: []string{"steps"}, Optimum: new(25.0)}, nil
	}),
	operators.FitnessOf(operators.Spec{Name: "steps", Problem: "circle"}, operators.Undecoded, func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		steps := 0.0
		for i, city := range g.Ints {
			apart := math.Abs(float64(city - g.Ints[(i+1)%25]))
			steps += min(apart, 25-apart)
		}
		return operators.Cost(steps), nil
	}),
}}

// configure reads words: the problem, the algorithm or -, and then KEY=VALUE.
func configure(text string, limits config.Limits) config.Config {
	words := strings.Fields(text)
	cfg := config.Config{Problem: words[0], Algorithm: strings.Trim(words[1], "-"), Limits: limits, Seed: 1, Set: make(map[string]any)}
	for _, word := range words[2:] {
		key, value, _ := strings.Cut(word, "=")
		cfg.Set[key] = value
	}
	return cfg
}

func solve(t *testing.T, cfg config.Config, place Placement, o Observer) (*Job, runtime.Result) {
	t.Helper()
	j := &Job{Config: cfg}
	defer j.Close()
	place.Extension = own
	if err := j.Prepare(t.Context(), place); err != nil {
		t.Fatal(err)
	}
	run, err := j.Run(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return j, run
}

func TestStockAlgorithmsGiveOneRun(t *testing.T) {
	runs := []string{"mixed de-cma patience=2", "mixed de", "circle cga patience=2", "mixed emas", "zdt4 moead", "dtlz2 moead", "zdt6 nsga2", "flow moead", "route cga",
		"circle climb patience=10 mutations=3", "flow climb patience=2 mutations=3", "zdt4 random", "tsp memetic patience=2"}
	conditions := []config.Config{
		{Topology: "moore:4x4"},
		{Topology: "star:6", Schedule: agents.Uniform, Faults: config.Faults{Loss: 0.3, Failure: 0.1, Downtime: 2}},
		{Topology: "ring:5", Schedule: agents.Line, Faults: config.Faults{Delay: 2}},
		{Topology: "complete:3", Faults: config.Faults{Loss: 1}},
	}
	if testenv.Race {
		conditions = conditions[1:2]
	}
	for _, text := range runs {
		for _, c := range conditions {
			cfg := configure(text, config.Limits{Generations: 8})
			cfg.Topology, cfg.Schedule, cfg.Faults = c.Topology, c.Schedule, c.Faults
			_, whole := solve(t, cfg, Placement{Check: true}, Observer{Census: true})

			var saved bytes.Buffer
			half := cfg
			half.Limits.Generations = 4
			solve(t, half, Placement{Workers: 3, BatchSize: 2}, Observer{Save: func(c *runtime.Checkpoint) error {
				saved.Reset()
				return c.Write(&saved)
			}})
			from, err := runtime.ParseCheckpoint(saved.Bytes())
			if err != nil {
				t.Fatal(err)
			}
			if _, resumed := solve(t, cfg, Placement{Workers: 2}, Observer{From: from}); resumed.Digest() != whole.Digest() {
				t.Errorf("%s on %s: the digests differ", text, c.Topology)
			}
			cfg.Schedule = agents.Free
			solve(t, cfg, Placement{Workers: 2}, Observer{})
		}
	}
}

// Random sampling misses each of these by far.
func TestStockAlgorithmsSolve(t *testing.T) {
	if testenv.Race {
		t.Skip("the other tests race the same code")
	}
	for _, c := range []struct {
		run, algorithm string
		evaluations    int
		gap            float64
	}{
		{"bbob - problem.function=10", "de-cma", 12_000, 1e-8},
		{"bbob - problem.function=3 problem.dimensions=5", "de-cma", 20_000, 1e-6},
		{"bbob de problem.function=8 problem.dimensions=4", "de", 15_000, 1e-6},
		{"mixed -", "de-cma", 5000, 1e-6},
		{"mixed de", "de", 5000, 1e-4},
		{"mixed cga", "cga", 8000, 1e-4},
		{"mixed emas", "emas", 5000, 1e-3},
		{"circle -", "cga", 20_000, 0},
		{"mmdp - problem.blocks=10", "cga", 20_000, 0},
		{"onemax cga problem.bits=80 selection=rank replacement=always own=false", "cga", 8000, 0},
		{"onemax cga problem.bits=80 selection=roulette replacement=if-better", "cga", 8000, 0},
		{"onemax cga problem.bits=80 selection=best", "cga", 8000, 0},
		{"circle memetic", "memetic", 30_000, 0},
		{"onemax climb problem.bits=80", "climb", 3000, 0},
		{"circle climb", "climb", 20_000, 0},
		{"zdt1 climb problem.dimensions=5", "climb", 10_000, 0.05},
		{"zdt1 -", "moead", 15_000, 0.01},
		{"zdt4 -", "moead", 25_000, 0.02},
		{"dtlz2 -", "moead", 8000, 0.05},
		{"zdt1 nsga2 problem.dimensions=8", "nsga2", 6000, 0.02},
	} {
		j, run := solve(t, configure(c.run, config.Limits{Evaluations: c.evaluations}), Placement{}, Observer{})
		if gap := slices.Max(front.AbsoluteGaps(run.Solutions.Objectives(), j.Known())); gap > c.gap || j.Config.Algorithm != c.algorithm {
			t.Errorf("%s: %s ends with a gap of %v, want %s and at most %v", c.run, j.Config.Algorithm, gap, c.algorithm, c.gap)
		}
	}
}

func TestClimbRestartsOnlyWhenStuck(t *testing.T) {
	for patience, restarts := range map[string]bool{"0": false, "600": true} {
		tops, last := 0, math.Inf(1)
		cfg := configure("onemax climb problem.bits=40 patience="+patience, config.Limits{Generations: 200})
		solve(t, cfg, Placement{}, Observer{Observe: func(g runtime.Generation) error {
			now := g.Population[0].Score[0].Objectives[0]
			if now > last && last > 0 {
				t.Errorf("it went down from %v to %v", last, now)
			}
			if now == 0 && last > 0 {
				tops++
			}
			last = now
			return nil
		}})
		if (tops > 2) != restarts {
			t.Errorf("with a patience of %s it reaches the top %d times", patience, tops)
		}
	}
}

func TestRandomKeepsNothing(t *testing.T) {
	_, run := solve(t, configure("onemax random problem.bits=100", config.Limits{Generations: 50}), Placement{}, Observer{})
	mean := 0.0
	for _, ind := range run.Population {
		mean += ind.Score[0].Objectives[0] / float64(len(run.Population))
	}
	if best := run.Solutions[0].Objectives[0]; math.Abs(mean-50) > 4 || best > 38 || run.Evaluations != 51*20 {
		t.Errorf("the last mean is %v and the best %v, in %d evaluations", mean, best, run.Evaluations)
	}
}

// field returns that of each cell.
func field(g runtime.Generation, name string) (values []float64) {
	for _, state := range g.States {
		_, rest := g.Fields.Cut(state, g.Fields.Index(name))
		values = append(values, rest[0])
	}
	return values
}

func TestEMASConservesEnergy(t *testing.T) {
	for _, schedule := range agents.Schedules() {
		cfg := configure("onemax emas problem.bits=30", config.Limits{Generations: 30})
		cfg.Topology, cfg.Schedule, cfg.Faults = "moore:5x5", schedule, config.Faults{Loss: 0.2, Failure: 0.05, Downtime: 2}
		deaths, births, before := 0, 0, slices.Repeat([]float64{1}, 25)
		solve(t, cfg, Placement{}, Observer{Observe: func(g runtime.Generation) error {
			total, alive := 0.0, field(g, "alive")
			for cell, energy := range field(g, "energy") {
				total += energy
				if (energy > 0) != (alive[cell] == 1) {
					t.Errorf("%s: cell %d has the energy %v, and alive is %v", schedule, cell, energy, alive[cell])
				}
				deaths += int(max(before[cell]-alive[cell], 0))
				births += int(max(alive[cell]-before[cell], 0))
			}
			if before = alive; total != 250 {
				t.Errorf("%s: generation %d has %v energy", schedule, g.Number, total)
			}
			return nil
		}})
		if deaths < 20 || births < 20 {
			t.Errorf("%s: %d deaths and %d births", schedule, deaths, births)
		}
	}
}

func TestRestartWaitsForCalmAndThenSpreads(t *testing.T) {
	const cells, patience = 12, 15
	cfg := configure("onemax cga problem.bits=12 patience=15", config.Limits{Generations: 120})
	cfg.Topology = "ring:12"
	var last runtime.Generation
	improved := make([]int, cells) // the latest generation in which each cell has
	_, run := solve(t, cfg, Placement{}, Observer{Observe: func(g runtime.Generation) error {
		epochs := field(g, "epoch")
		for cell, epoch := range epochs {
			if math.Abs(epoch-epochs[(cell+1)%cells]) > 1 {
				t.Errorf("generation %d has the epochs %v", g.Number, epochs)
			}
			if g.Number > 0 && g.Population[cell].Score.Compare(last.Population[cell].Score) < 0 && epoch == field(last, "epoch")[cell] {
				improved[cell] = g.Number
			}
		}
		if g.Number > 0 && slices.Max(epochs) > slices.Max(field(last, "epoch")) && g.Number-slices.Max(improved) < patience {
			t.Errorf("generation %d restarts, after improvements in %v", g.Number, improved)
		}
		last = g
		return nil
	}})
	if restarts := slices.Min(field(run.Generation, "epoch")); restarts < 2 || run.Solutions[0].Objectives[0] != 0 {
		t.Errorf("%v restarts have left the best at %v", restarts, run.Solutions[0].Objectives)
	}
}

// On a complete topology no parent is lost to a child unless it is dominated or the first front is full, and none is copied.
func TestNSGA2IsElitist(t *testing.T) {
	cfg := configure("zdt1 nsga2 problem.dimensions=5", config.Limits{Generations: 12})
	cfg.Topology = "complete:30"
	var before []operators.Individual
	solve(t, cfg, Placement{}, Observer{Observe: func(g runtime.Generation) error {
		leading := pareto.Set{}.With(g.Population...)
		for _, parent := range before {
			held := 0
			for _, ind := range g.Population {
				if ind.Genome.Equal(parent.Genome) {
					held++
				}
			}
			if held > 1 || held == 0 && len(leading) < 30 && len(leading.With(parent)) > len(leading) {
				t.Errorf("generation %d has the parent %v %d times", g.Number, parent.Score, held)
			}
		}
		before = g.Population
		return nil
	}})
}

func TestSettingOfTheFormerDefaultKeepsIt(t *testing.T) {
	for text, want := range map[string]string{
		"mixed - pc=0.5": "maga", "mixed - learning=local": "maga", "mixed - mutation.scales=9": "maga", "zdt1 - niche=larger": "mospea",
		"mixed - cma=2": "de-cma", "circle - pm=0.5 selection=rank": "cga", "circle - replacement=always": "cga", "zdt1 - problem.dimensions=4": "moead",
	} {
		j, _ := solve(t, configure(text, config.Limits{Generations: 1}), Placement{}, Observer{})
		if kept := len(j.Remarks) > 0; j.Config.Algorithm != want || kept != (want == "maga" || want == "mospea") {
			t.Errorf("%s: the algorithm is %s, with the remarks %q", text, j.Config.Algorithm, j.Remarks)
		}
	}
}
