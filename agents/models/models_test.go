package models_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/runtime"
)

// simulate returns a run's result, and its first field in each generation, by cell.
func simulate(t rapid.TB, cfg config.Config) (r result.Result, film [][]int) {
	t.Helper()
	j := &job.Job{Config: cfg}
	defer j.Close()
	if err := j.Prepare(context.Background(), job.Placement{}); err != nil {
		t.Fatal(err)
	}
	run, err := j.Run(context.Background(), job.Observer{Observe: func(g runtime.Generation) error {
		cells := make([]int, len(g.States))
		for cell, state := range g.States {
			cells[cell] = int(state[0])
		}
		film = append(film, cells)
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	return j.Result(run), film
}

func generations(n int) config.Limits { return config.Limits{Generations: n} }

func initial(t *testing.T, text string) config.File {
	path := filepath.Join(t.TempDir(), "cells.csv")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return config.File{Path: path}
}

func count(cells []int, value int) (n int) {
	for _, v := range cells {
		if v == value {
			n++
		}
	}
	return n
}

func measure(r result.Result, name string) float64 {
	return r.Measures[slices.IndexFunc(r.Measures, func(m result.Measure) bool { return m.Name == name })].Number()
}

func skipUnderRace(t *testing.T) {
	if testenv.Race {
		t.Skip("this is many updates, of the kinds that smaller tests have")
	}
}

// A board is a lattice for a plain loop.
type board struct {
	width, height int
	wraps         bool
}

// around returns the eight cells around one, or those that lie within the edges.
func (b board) around(cell int) (cells []int) {
	for i := range 9 {
		x, y := cell%b.width+i%3-1, cell/b.width+i/3-1
		if b.wraps {
			x, y = (x+b.width)%b.width, (y+b.height)%b.height
		}
		if i != 4 && x >= 0 && x < b.width && y >= 0 && y < b.height {
			cells = append(cells, y*b.width+x)
		}
	}
	return cells
}

func (b board) life(cells []int) []int {
	next := make([]int, len(cells))
	for cell := range cells {
		alive := 0
		for _, other := range b.around(cell) {
			alive += cells[other]
		}
		if alive == 3 || alive == 2 && cells[cell] == 1 {
			next[cell] = 1
		}
	}
	return next
}

// dilemma has 0 for a cooperator.
func (b board) dilemma(cells []int) []int {
	payoffs := make([]float64, len(cells))
	for cell := range cells {
		for _, other := range append(b.around(cell), cell) {
			payoffs[cell] += float64(1-cells[other]) * []float64{1, 1.85}[cells[cell]]
		}
	}
	next := make([]int, len(cells))
	for cell := range cells {
		best := cell
		for _, other := range b.around(cell) {
			if payoffs[other] > payoffs[best] {
				best = other
			}
		}
		next[cell] = cells[best]
	}
	return next
}

func TestLifeAndDilemmaEqualAPlainLoop(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		b := board{rapid.IntRange(3, 12).Draw(t, "width"), rapid.IntRange(3, 12).Draw(t, "height"), rapid.Bool().Draw(t, "wraps")}
		spec := fmt.Sprintf("%s:%dx%d", map[bool]string{true: "moore", false: "moore-grid"}[b.wraps], b.width, b.height)
		seed := rapid.Uint64().Draw(t, "seed")
		for model, step := range map[string]func([]int) []int{"life": b.life, "dilemma": b.dilemma} {
			_, film := simulate(t, config.Config{Model: model, Topology: spec, Seed: seed, Limits: generations(8)})
			for g, cells := range film[1:] {
				if want := step(film[g]); !slices.Equal(cells, want) {
					t.Fatalf("%s, generation %d: got %v, want %v", model, g+1, cells, want)
				}
			}
		}
	})(t)
}

// The counts are those of a plain loop over Nowak and May's own setting.
func TestDilemmaFromOneDefector(t *testing.T) {
	skipUnderRace(t)
	_, film := simulate(t, config.Config{Model: "dilemma", Topology: "moore-grid:99x99", Initial: initial(t, "cell,strategy\n4900,D\n"), Limits: generations(221)})
	for generation, want := range map[int]int{1: 9792, 2: 9776, 30: 7364, 217: 3920, 219: 3528, 221: 3440} {
		if got := count(film[generation], 0); got != want {
			t.Errorf("generation %d has %d cooperators, want %d", generation, got, want)
		}
	}
}

func TestCooperatorsLastOnlyUnderSynchronousUpdates(t *testing.T) {
	skipUnderRace(t)
	cfg := config.Config{Model: "dilemma", Topology: "moore:50x50", Seed: 1, Limits: generations(150)}
	_, film := simulate(t, cfg)
	late := slices.Concat(film[51:]...)
	if share := float64(count(late, 0)) / float64(len(late)); math.Abs(share-0.316) > 0.02 {
		t.Errorf("the share of cooperators is %v, want about 0.316", share)
	}

	cfg.Topology = "moore:20x20"
	for _, cfg.Schedule = range []agents.Schedule{agents.NewRandom, agents.Uniform} {
		if r, _ := simulate(t, cfg); measure(r, "cooperators") > 0 {
			t.Errorf("under %s, a share of %v still cooperates", cfg.Schedule, measure(r, "cooperators"))
		}
	}
}

// The probabilities are those of the exact chain.
func TestMoranFixation(t *testing.T) {
	skipUnderRace(t)
	const runs = 1500
	for _, c := range []struct {
		topology string
		r, want  float64
	}{
		{"ring:10", 2, 0.50049}, {"complete:10", 2, 0.50049}, {"star:10", 2, 0.65312},
		{"ring:10", 1.1, 0.14795}, {"complete:10", 1.1, 0.14795}, {"star:10", 1.1, 0.18186},
		{"ring:4", 0.5, 1.0 / 15},
	} {
		r, _ := simulate(t, config.Config{Model: "moran", Topology: c.topology, Set: map[string]any{"model.r": c.r}, Runs: runs, Seed: 1})
		fixed := 0.0
		for _, run := range r.Runs {
			mutants := run.Measures[0].Number()
			if mutants != 0 && mutants != 1 {
				t.Fatalf("a run ended with a share of %v", mutants)
			}
			fixed += mutants / runs
		}
		if standardError := math.Sqrt(c.want * (1 - c.want) / runs); math.Abs(fixed-c.want) > 3*standardError {
			t.Errorf("%s with r = %v: %.4f of the mutants were fixed, want %v", c.topology, c.r, fixed, c.want)
		}
	}
}

// By duality, open bonds cross a lattice of n + 1 columns and n rows with a probability of exactly 1/2 at the threshold.
func TestEpidemicThresholdIsAHalf(t *testing.T) {
	skipUnderRace(t)
	const rows, columns = 10, 11
	var text strings.Builder
	text.WriteString("cell,health\n")
	for row := range rows {
		fmt.Fprintf(&text, "%d,infected\n", row*columns)
	}
	cfg := config.Config{Model: "sir", Topology: fmt.Sprintf("grid:%dx%d", columns, rows), Initial: initial(t, text.String())}
	for infection, want := range map[float64][2]float64{0.42: {0, 0.25}, 0.5: {0.42, 0.58}, 0.58: {0.75, 1}} {
		cfg.Set = map[string]any{"model.infection": infection, "model.recovery": 1}
		runs := 100 // suffice away from the threshold, where the bounds are wide
		if infection == 0.5 {
			runs = 300
		}
		crossed := 0.0
		for cfg.Seed = range uint64(runs) {
			_, film := simulate(t, cfg)
			for cell, health := range film[len(film)-1] {
				if cell%columns == columns-1 && health != 0 {
					crossed += 1 / float64(runs)
					break
				}
			}
		}
		if crossed < want[0] || crossed > want[1] {
			t.Errorf("at %v, %.3f of the epidemics cross, want from %v to %v", infection, crossed, want[0], want[1])
		}
	}
}

func drawConditions(t *rapid.T, cfg *config.Config) {
	cfg.Topology = rapid.SampledFrom([]string{"moore:6x5", "grid:5x5:2", "smallworld:30"}).Draw(t, "topology")
	cfg.Schedule = rapid.SampledFrom(agents.Schedules()).Draw(t, "schedule")
	cfg.Faults = rapid.SampledFrom([]config.Faults{{}, {Loss: 0.3}, {Loss: 0.1, Delay: 1, Failure: 0.1, Downtime: 2}}).Draw(t, "faults")
	cfg.Seed = rapid.Uint64().Draw(t, "seed")
	cfg.Limits = generations(5)
}

func TestResidentsAreConserved(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		cfg := config.Config{Model: "schelling"}
		drawConditions(t, &cfg)
		_, film := simulate(t, cfg)
		for _, cells := range film {
			if !slices.Equal(slices.Sorted(slices.Values(cells)), slices.Sorted(slices.Values(film[0]))) {
				t.Fatalf("the residents were %v, and are %v", film[0], cells)
			}
		}
	})(t)
}

func TestHuntsAndBirthsConserveEnergy(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		cfg := config.Config{Model: "wolf-sheep", Set: map[string]any{
			"model.hunger": 0, "model.grass-energy": 0, "model.sheep": 0.4, "model.wolves": 0.3, "model.sheep-birth": 5, "model.wolf-birth": 15,
		}}
		drawConditions(t, &cfg)
		r, film := simulate(t, cfg)
		if want := 10 * (len(film[0]) - count(film[0], 0)); measure(r, "energy") != float64(want) {
			t.Fatalf("the energy was %d, and is %v", want, measure(r, "energy"))
		}
	})(t)
}

func TestResidentsSegregate(t *testing.T) {
	r, _ := simulate(t, config.Config{Model: "schelling", Topology: "moore:16x16", Seed: 1, Limits: generations(25)})
	if alike := measure(r, "alike"); alike < 0.75 {
		t.Errorf("a share of %v of neighbours are alike, where chance gives a half", alike)
	}
}

func TestWolvesFollowSheep(t *testing.T) {
	skipUnderRace(t)
	_, film := simulate(t, config.Config{Model: "wolf-sheep", Topology: "moore:40x40", Seed: 1, Limits: generations(95)})
	animals := func(generation int) (sheep, wolves int) {
		return count(film[generation], 1), count(film[generation], 2)
	}
	sheep, wolves := animals(0)
	fewSheep, manyWolves := animals(45)
	moreSheep, fewerWolves := animals(95)
	if fewSheep > sheep/2 || manyWolves < 2*wolves || moreSheep < fewSheep*3/2 || fewerWolves > manyWolves*3/4 || fewerWolves == 0 {
		t.Errorf("the sheep number %d, %d and %d, and the wolves %d, %d and %d", sheep, fewSheep, moreSheep, wolves, manyWolves, fewerWolves)
	}
}
