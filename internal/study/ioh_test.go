package study

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/runtime"
)

// loggedIndex has what the readers take from an index, with the types that they insist on.
type loggedIndex struct {
	Maximization bool
	Scenarios    []struct {
		Path string
		Runs []struct {
			Evals int
			Best  struct {
				Evals int
				Y     float64
			}
		}
	}
}

// readLog reads the log of a sample as IOHinspector does: it skips what is not a number, and begins a
// run wherever the evaluations are 1. It fails unless that agrees with IOHanalyzer, which begins one
// at each header.
func readLog(t *testing.T, dir string, function int, setting string) (index loggedIndex, runs []Curve) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "ioh", slug(setting), fmt.Sprintf("IOHprofiler_f%d_*.json", function)))
	if len(paths) != 1 {
		t.Fatalf("the indexes of function %d are %q", function, paths)
	}
	text, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &index); err != nil {
		t.Fatal(err)
	}
	for _, key := range strings.Fields("version suite function_id function_name maximization algorithm name info attributes dimension instance x") {
		if !strings.Contains(string(text), strconv.Quote(key)+":") {
			t.Errorf("%s lacks %s", paths[0], key)
		}
	}

	data, err := os.ReadFile(filepath.Join(filepath.Dir(paths[0]), index.Scenarios[0].Path))
	if err != nil {
		t.Fatal(err)
	}
	headers := 0
	for line := range strings.Lines(string(data)) {
		if line == "evaluations raw_y\n" {
			headers++
			continue
		}
		var evaluations int
		var value float64
		if _, err := fmt.Sscanf(line, "%d %g\n", &evaluations, &value); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		if evaluations == 1 {
			runs = append(runs, Curve{})
		}
		if len(runs) != headers {
			t.Fatalf("the row %q is in run %d for IOHinspector, and in run %d for IOHanalyzer", line, len(runs), headers)
		}
		runs[len(runs)-1].add(float64(evaluations), value)
	}
	return index, runs
}

// worstAtFirst repeats a run of one objective, and returns the worst value of its generation 0.
func worstAtFirst(t *testing.T, dir string) float64 {
	t.Helper()
	cfg, _, err := stock.Loader().Load(filepath.Join(dir, folder.ConfigFile))
	if err != nil {
		t.Fatal(err)
	}
	j := &job.Job{Config: cfg}
	defer j.Close()
	if err := j.Prepare(t.Context(), job.Placement{}); err != nil {
		t.Fatal(err)
	}
	worst := math.Inf(-1)
	observe := func(g runtime.Generation) error {
		if g.Number > 0 {
			return nil
		}
		for _, cell := range g.Population {
			worst = max(worst, cell.Score[0].Objectives[0])
			if cell.Score[0].Violation > 0 {
				worst = math.Inf(1)
			}
		}
		return nil
	}
	if _, err := j.Run(t.Context(), job.Observer{Observe: observe, Census: true}); err != nil {
		t.Fatal(err)
	}
	return worst
}

func TestLogsLoadInBothIOHReaders(t *testing.T) {
	s := load(t, `
problem: route
preset: paper
limits: {evaluations: 200}
seeds: 3
instances:
  - {name: plain}
  - {name: constrained, route: {minimize: time, limits: {length: 31.5}}}
  - {name: front, route: {minimize: [length, time]}}
grid:
  topology: [ring:4, complete:24]
`)
	dir := t.TempDir()
	run(t, s, dir, 2, 0)
	a := analyse(t, s, dir)
	if err := a.Write(dir); err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(a.Comparisons[1].runs(), func(o *Outcome) bool { return math.IsInf(o.Value, 1) }) {
		t.Error("the study lacks a run that finds nothing")
	}

	for i, c := range a.Comparisons {
		for _, sample := range c.Samples {
			index, logs := readLog(t, dir, i+1, sample.Setting)
			listed := index.Scenarios[0].Runs
			if len(logs) != 3 || len(listed) != 3 || index.Maximization != c.Maximise {
				t.Fatalf("%s, %s: %d runs are logged, and the index is %+v", c.Instance, sample.Setting, len(logs), index)
			}
			for k, o := range sample.Runs {
				log, r := logs[k], listed[k]
				checkLog(t, c, filepath.Join(dir, o.Dir), o, log)
				if float64(r.Evals) != o.used || r.Best.Y != min(o.Value, math.MaxFloat64) || !alike(log.At(float64(r.Best.Evals)), o.Value) {
					t.Errorf("%s has %v after %v evaluations, but is listed as %+v", o.Dir, o.Value, o.used, r)
				}
			}
		}
	}
}

func alike(a, b float64) bool { return a == b || math.Abs(a/b-1) < 1e-6 }

// checkLog fails if a log credits a run with more than it had, or lacks any of its progress.
func checkLog(t *testing.T, c *Comparison, dir string, o *Outcome, log Curve) {
	t.Helper()
	first := 0.0
	if !c.Maximise {
		first = worstAtFirst(t, dir)
	}
	if log.Y[0] < first || !alike(log.Y[0], first) {
		t.Errorf("%s is logged with %v after one evaluation, but is sure only of %v", o.Dir, log.Y[0], first)
	}
	for i := 1; i < len(log.X); i++ {
		if log.X[i] <= log.X[i-1] || c.sign()*log.Y[i] > c.sign()*log.Y[i-1] {
			t.Errorf("the log of %s goes back: %v", o.Dir, log)
		}
	}
	for i, x := range o.progress.X {
		if !alike(log.At(x), o.progress.Y[i]) || i > 0 && !alike(log.At(x-1), o.progress.Y[i-1]) {
			t.Errorf("%s has the progress %v, but the log %v", o.Dir, o.progress, log)
		}
	}
	if last := len(log.X) - 1; log.X[last] != o.used || !alike(log.Y[last], o.Value) {
		t.Errorf("%s has %v after %v evaluations, but the log %v", o.Dir, o.Value, o.used, log)
	}
}

func TestBBOBIsLoggedByItsOwnNumbers(t *testing.T) {
	s, dir := load(t, `
problem: bbob
set: {problem.dimensions: 2}
limits: {evaluations: 1500}
absolute-tolerance: 1e-8
seeds: 1
grid: {set.problem.function: [2, 23], set.problem.instance: [1, 7]}
`), t.TempDir()
	run(t, s, dir, 2, 0)
	a, err := s.Analyse(dir)
	if err == nil {
		err = a.Write(dir)
	}
	if err != nil {
		t.Fatal(err)
	}
	if c := a.Comparisons[1]; len(a.Comparisons) != 4 || c.Instance != "bbob, function=2, instance=7" || c.Goal != c.Exact[0][0]+1e-8 {
		t.Errorf("of %d instances the second is %q, with the goal %v", len(a.Comparisons), c.Instance, c.Goal)
	}
	index, runs := readLog(t, dir, 23, "default")
	text, _ := os.ReadFile(filepath.Join(dir, "ioh", "default", "IOHprofiler_f23_"+slug("Katsuura")+".json"))
	for _, want := range []string{`"suite": "BBOB"`, `"function_id": 23`, `"dimension": 2`, `"instance": 7`} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the index lacks %s", want)
		}
	}
	last := a.Comparisons[3]
	if want := last.Samples[0].Runs[0].Value - last.Exact[0][0]; len(runs) != 2 || index.Scenarios[0].Runs[1].Best.Y != want {
		t.Errorf("%d runs are logged as %+v, want a best of %v", len(runs), index, want)
	}
}

func TestTheLogOfANoisyRunEndsWithTheRun(t *testing.T) {
	s, dir := load(t, `
problem: onemax
set: {problem.bits: 30}
noisy: true
topology: ring:7
limits: {evaluations: 100}
seeds: 1
`), t.TempDir()
	run(t, s, dir, 2, 0)
	a, err := s.Analyse(dir)
	if err == nil {
		err = a.Write(dir)
	}
	if err != nil {
		t.Fatal(err)
	}
	o := a.Comparisons[0].Best()
	if o.used >= 100 {
		t.Fatal("a generation ends on the budget, which hides the difference")
	}
	index, logs := readLog(t, dir, 1, "default")
	if listed := index.Scenarios[0].Runs[0]; !slices.Equal(logs[0].X, []float64{1, o.used}) || listed.Best.Evals != listed.Evals {
		t.Errorf("a run of %v evaluations has the log %v, and is listed as %+v", o.used, logs[0], listed)
	}
}
