package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/stock"
)

func load(t *testing.T, text string) *Study {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.yaml")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// run does what is left of a study, or interrupts it after some runs. It returns how many were done before.
func run(t *testing.T, s *Study, dir string, workers, interruptAt int) (before int) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p, err := s.Plan(ctx, dir, job.Placement{Workers: workers}, false)
	if err != nil {
		t.Fatal(err)
	}
	var lock folder.Lock
	defer lock.Release()
	if err := s.Begin(dir, &lock); err != nil {
		t.Fatal(err)
	}
	before = p.Done
	err = p.Run(ctx, func() {
		if p.Done == interruptAt {
			cancel()
		}
	})
	if err != nil && (interruptAt == 0 || !errors.Is(err, context.Canceled)) {
		t.Fatal(err)
	}
	return before
}

func analyse(t *testing.T, s *Study, dir string) *Analysis {
	t.Helper()
	a, err := s.Analyse(dir)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

const topologies = `
problem: route
preset: paper
limits: {evaluations: 200}
seeds: 4
grid:
  topology: [ring:5, complete:24]
`

func TestInterruptedStudyContinues(t *testing.T) {
	s, whole, broken := load(t, topologies), t.TempDir(), t.TempDir()
	run(t, s, whole, 1, 0)
	run(t, s, broken, 2, 3)
	if _, err := s.Analyse(broken); err == nil || !strings.Contains(err.Error(), "give the study command again") {
		t.Errorf("an unfinished study gives %v", err)
	}
	if before := run(t, s, broken, 3, 0); before < 3 || before > 4 {
		t.Errorf("%d runs were kept, want 3 or 4", before)
	}
	for name, want := range analyse(t, s, whole).tidy() {
		if got := analyse(t, s, broken).tidy()[name]; got.Markdown() != want.Markdown() {
			t.Errorf("%s differs:\n%s\n%s", name, got.Markdown(), want.Markdown())
		}
	}

	more := load(t, strings.NewReplacer("seeds: 4", "seeds: 5", "[ring:5", "[ring:6, ring:5").Replace(topologies))
	if seeds := slices.Concat(more.Instances[0].Seeds...); len(slices.Compact(slices.Sorted(slices.Values(seeds)))) != 15 {
		t.Errorf("the seeds are %v, want 15 different ones", seeds)
	}
	if before := run(t, more, whole, 2, 0); before != 8 {
		t.Errorf("a larger study keeps %d of the 8 runs", before)
	}
}

// A run's value must be the answer of a run of its own that takes no more than the budget.
func TestSettingsAreComparedAtEqualEvaluations(t *testing.T) {
	s, dir := load(t, strings.Replace(topologies, "evaluations: 200", "generations: 12", 1)), t.TempDir()
	run(t, s, dir, 2, 0)
	c := analyse(t, s, dir).Comparisons[0]
	if least := slices.Min(c.Samples[0].each(func(o *Outcome) float64 { return float64(o.result.Evaluations) })); c.Budget != int(least) || len(c.Notes) == 0 {
		t.Errorf("the budget is %d, with the notes %q; want the small ring's %v", c.Budget, c.Notes, least)
	}
	for _, o := range c.runs() {
		cfg, _, err := stock.Loader().Load(filepath.Join(dir, o.Dir, folder.ConfigFile))
		j := &job.Job{Config: cfg}
		j.Config.Limits = config.Limits{Evaluations: int(o.used)}
		if err := cmp.Or(err, j.Prepare(t.Context(), job.Placement{})); err != nil {
			t.Fatal(err)
		}
		got, err := j.Run(t.Context(), job.Observer{})
		if err != nil || got.Evaluations > c.Budget || got.Solutions[0].Objectives[0] != o.Value {
			t.Errorf("seed %d has %v, but alone %v after %d evaluations, %v", o.Seed, o.Value, got.Solutions[0].Objectives, got.Evaluations, err)
		}
	}
}

func TestLayers(t *testing.T) {
	s := load(t, `
problem: route
route: {from: a, to: b}
set: {pc: 0.1, pm: 0.2}
seeds: [7, 8]
instances:
  - route: {to: c}
settings:
  - {name: plain}
  - {name: lossy, loss: 0.5, set: {pm: 0.3}}
grid:
  set.mutation.reach: [4]
  route.limits.toll: [9]
`)
	in := s.Instances[0]
	want := config.Config{
		Problem: "route", Route: config.Route{From: "a", To: "c", Limits: map[string]float64{"toll": 9}}, Faults: config.Faults{Loss: 0.5},
		Set: map[string]any{"pc": "0.1", "pm": "0.3", "mutation.reach": "4"},
	}
	if !reflect.DeepEqual(in.configs[1], want) || in.configs[0].Set["pm"] != "0.2" {
		t.Errorf("got %+v, want %+v", in.configs, want)
	}
	if in.Name != "route, a to c" || s.Settings[1] != "lossy, mutation.reach=4, route.limits.toll=9" || !slices.Equal(in.Seeds[1], []uint64{7, 8}) {
		t.Errorf("got %q, %q and %v", in.Name, s.Settings, in.Seeds)
	}
}

func TestTheBetterSettingIsNamed(t *testing.T) {
	sample := func(name string, values ...float64) Sample {
		s := Sample{Setting: name}
		for _, v := range values {
			s.Runs = append(s.Runs, &Outcome{Value: v})
		}
		return s
	}
	c := &Comparison{Kind: new(problem.Kind), Samples: []Sample{sample("low", 1, 2, 3, 4, 6), sample("high", 5, 7, 8, 9, math.Inf(1))}}
	for maximise, want := range map[bool]string{false: "low 0.96 large", true: "high 0.04 large"} {
		c.Maximise = maximise
		if p := c.testPairs()[0]; fmt.Sprint(p.better(), " ", p.effect, " ", p.magnitude()) != want || math.Abs(p.P-4.0/252) > 1e-15 {
			t.Errorf("got %+v, want %s", p, want)
		}
	}
}

func TestExamplesArePlanned(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/studies/*.yaml")
	for _, path := range paths {
		s, err := Load(path)
		if err != nil {
			t.Fatal(err)
		}
		if p, err := s.Plan(t.Context(), t.TempDir(), job.Placement{}, false); err != nil || p.Runs != len(s.Instances[0].Seeds[0])*len(s.Settings)*len(s.Instances) {
			t.Errorf("%s: %+v, %v", path, p, err)
		}
	}
	if len(paths) != 7 {
		t.Errorf("the examples are %q", paths)
	}
}

func TestTablesNameTheMethod(t *testing.T) {
	// sample returns 300 runs whose values go round some levels.
	sample := func(levels int) Sample {
		s := Sample{Setting: fmt.Sprint(levels, " levels")}
		for i := range 300 {
			s.Runs = append(s.Runs, &Outcome{Value: float64(i % levels)})
		}
		return s
	}
	c := &Comparison{Kind: new(problem.Kind), Samples: []Sample{sample(1), sample(2)}}
	c.pairs = c.testPairs()
	if got := c.Tables()[1].Markdown(); !strings.Contains(got, "Each p is exact.") {
		t.Errorf("one method is shown as\n%s", got)
	}

	c.Samples = append(c.Samples, sample(100), sample(101))
	c.pairs = c.testPairs()
	got := c.Tables()[1].Markdown()
	if strings.Contains(got, "Each p is") || !strings.Contains(got, "| exact |\n") || !strings.HasSuffix(got, "| asymptotic |\n") {
		t.Errorf("several methods are shown as\n%s", got)
	}
}
