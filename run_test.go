package vicinity_test

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// problem returns an extension with a problem named own, which has a fitness.
func problem(p operators.Problem, fitness func(operators.Genome) operators.Score) []vicinity.Extension {
	state := func([]byte, struct{}) (operators.Problem, error) { return p, nil }
	score := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		return fitness(g), nil
	}
	return []vicinity.Extension{{Operators: operators.Set{
		operators.ProblemOf(operators.Spec{Name: "own"}, state),
		operators.FitnessOf(operators.Spec{Name: "own-score", Problem: "own"}, operators.Undecoded, score),
	}}}
}

func ones(g operators.Genome) (n float64) {
	for _, bit := range g.Ints {
		n += float64(bit)
	}
	return n
}

// fewOnes is to minimise the ones among 60 bits, plus an offset.
func fewOnes(offset float64, optimum *float64) []vicinity.Extension {
	p := operators.Problem{Encoding: operators.Bits, Length: 60, Objectives: []string{"ones"}, Optimum: optimum}
	return problem(p, func(g operators.Genome) operators.Score { return operators.Cost(offset + ones(g)) })
}

func run(t *testing.T, c vicinity.Config, opts vicinity.Options) vicinity.Result {
	t.Helper()
	result, err := vicinity.Run(t.Context(), c, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

var brief = vicinity.Config{Problem: "own", Topology: "ring:6", Seed: 1, Limits: runtime.Limits{Generations: 1}}

func TestKnownOptimumGivesAGapAndChangesNoRun(t *testing.T) {
	unknown := run(t, brief, vicinity.Options{Extensions: fewOnes(0, nil)})
	found := unknown.Solutions[0].Objectives[0]
	if unknown.Gap != nil || len(unknown.Notes) > 0 || found != ones(unknown.Solutions[0].Genome) || found == 0 {
		t.Fatalf("got %s", unknown.JSON)
	}

	zero := run(t, brief, vicinity.Options{Extensions: fewOnes(0, new(0.0))})
	if *zero.Gap != found || zero.Digest != unknown.Digest || !strings.Contains(string(zero.JSON), `"gap_is_absolute":true`) {
		t.Errorf("with an optimum of 0: %s", zero.JSON)
	}
	negative := run(t, brief, vicinity.Options{Extensions: fewOnes(-100, new(-100.0))})
	if *negative.Gap != found/100 || strings.Contains(string(negative.JSON), "gap_is_absolute") {
		t.Errorf("with an optimum of -100: %s", negative.JSON)
	}
	wrong := run(t, brief, vicinity.Options{Extensions: fewOnes(0, new(59.0))})
	if len(wrong.Notes) != 1 || !strings.Contains(wrong.Notes[0], "better than the answer") {
		t.Errorf("with a wrong optimum the notes are %q", wrong.Notes)
	}
}

func TestKnownFrontIsMeasured(t *testing.T) {
	// Every genome is on the front, whose ends a first population is far from.
	p := operators.Problem{Encoding: operators.Bits, Length: 60, Objectives: []string{"ones", "zeros"}}
	for n := range 61 {
		p.Front = append(p.Front, []float64{float64(n), float64(60 - n)})
	}
	result := run(t, brief, vicinity.Options{Extensions: problem(p, func(g operators.Genome) operators.Score { return operators.Cost(ones(g), 60-ones(g)) })})
	first, last := result.Solutions[0], result.Solutions[len(result.Solutions)-1]
	var whole struct {
		Front struct{ Share float64 }
	}
	if err := json.Unmarshal(result.JSON, &whole); err != nil {
		t.Fatal(err)
	}
	if *result.Gap != max(first.Objectives[0], last.Objectives[1]) || int(whole.Front.Share*61+0.5) != len(result.Solutions) {
		t.Errorf("got %s", result.JSON)
	}
}

func TestFolderRepeatsItsRunAndIsKept(t *testing.T) {
	opts := vicinity.Options{Extensions: fewOnes(0, nil), Out: t.TempDir(), Workers: 3}
	c := brief
	c.Algorithm, c.Set, c.Faults = "priga", map[string]any{"pc": 0.9, "elitist": false}, agents.Faults{Loss: 0.1}
	want := run(t, c, opts)
	if _, err := vicinity.Run(t.Context(), c, opts); err == nil || !strings.Contains(err.Error(), "already has") {
		t.Errorf("a second run in the folder gave %v", err)
	}

	again := vicinity.Config{File: filepath.Join(opts.Out, "config.yaml")}
	opts.Out = ""
	if got := run(t, again, opts); got.Digest != want.Digest {
		t.Errorf("got %s, want %s", got.JSON, want.JSON)
	}
	again.Seed = 2
	if run(t, again, opts).Digest == want.Digest {
		t.Error("the seed does not take the place of the file's")
	}
}

func TestCancelledRunReturnsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	extensions := problem(operators.Problem{Encoding: operators.Bits, Length: 60, Objectives: []string{"ones"}}, func(g operators.Genome) operators.Score {
		calls++
		if calls == 5000 {
			cancel()
		}
		return operators.Cost(ones(g))
	})
	result, err := vicinity.Run(ctx, vicinity.Config{Problem: "own", Topology: "ring:6"}, vicinity.Options{Extensions: extensions, Workers: 1})
	if !errors.Is(err, context.Canceled) || result.Stopped != runtime.Interrupted || len(result.Solutions) != 1 {
		t.Errorf("got %v, and %s", err, result.JSON)
	}
}

// idle is an algorithm that keeps its first population.
var idle = agents.Definition{Name: "idle", New: func(agents.Setup) agents.Algorithm {
	again := func(c *agents.Cell) agents.Step {
		c.Evaluate(c.Genome)
		return nil
	}
	return agents.Algorithm{Protocols: []agents.Protocol{agents.Step(again)}}
}}

func TestStudyComparesAnExtensionsAlgorithm(t *testing.T) {
	path := filepath.Join(t.TempDir(), "study.yaml")
	text := "problem: own\ntopology: ring:6\nlimits: {evaluations: 600}\nseeds: 3\ngrid:\n  algorithm: [idle, maga]\n"
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	opts := vicinity.Options{Extensions: append(fewOnes(0, nil), vicinity.Extension{Algorithms: []agents.Definition{idle}}), Out: t.TempDir()}
	samples, err := vicinity.Study(t.Context(), path, opts)
	if err != nil {
		t.Fatal(err)
	}
	if len(samples) != 2 || samples[0].Setting != "idle" || len(samples[0].Values) != 3 || slices.Min(samples[0].Values) <= slices.Max(samples[1].Values) {
		t.Errorf("got %v", samples)
	}
	if _, err := os.Stat(filepath.Join(opts.Out, "report.html")); err != nil {
		t.Error(err)
	}
}

func TestRefusals(t *testing.T) {
	with := func(d ...agents.Definition) vicinity.Options {
		return vicinity.Options{Extensions: append(fewOnes(0, nil), vicinity.Extension{Algorithms: d})}
	}
	forget := agents.Definition{Name: "forget", New: func(agents.Setup) agents.Algorithm {
		return agents.Algorithm{Protocols: []agents.Protocol{agents.Step(func(c *agents.Cell) agents.Step {
			c.Individual = operators.Individual{Genome: c.Genome}
			return nil
		})}}
	}}
	checked := with(agents.Definition{Name: "scribble", New: func(agents.Setup) agents.Algorithm {
		return agents.Algorithm{Protocols: []agents.Protocol{agents.Step(func(c *agents.Cell) agents.Step {
			c.Genome = c.Genome.Clone()
			c.Exchange("show")
			c.Genome.Ints[0] ^= 1
			return nil
		})}}
	}})
	checked.Check = true
	twoObjectives := operators.Problem{Encoding: operators.Bits, Objectives: []string{"a", "b"}, Optimum: new(1.0)}
	for _, c := range []struct {
		config vicinity.Config
		opts   vicinity.Options
		want   string
	}{
		{vicinity.Config{}, with(), "no Problem, no Model and no File"},
		{vicinity.Config{Problem: "own", File: "x.yaml"}, with(), "one or the other"},
		{vicinity.Config{Problem: "route", Input: "x.csv"}, with(), "input does not apply"},
		{vicinity.Config{Problem: "own", Algorithm: "idl"}, with(idle), `"idle"`},
		{vicinity.Config{Problem: "own", Algorithm: "forget"}, with(forget), `generation 1, cell 0: algorithm "forget" left an invalid genome or score: it has no point`},
		{vicinity.Config{Problem: "own", Algorithm: "scribble"}, checked, `the message "show" after it had been sent`},
		{brief, with(idle, idle), `the name "idle", which is taken`},
		{brief, with(agents.Definition{Name: "bare"}), "no New function"},
		{brief, vicinity.Options{Extensions: problem(twoObjectives, nil)}, "one optimum for 2 objectives"},
	} {
		if _, err := vicinity.Run(t.Context(), c.config, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
