package study

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

func TestAdviceOnLimitsIsTrue(t *testing.T) {
	// The second generation of the large population takes it far beyond 60 evaluations.
	const study = `
problem: route
preset: paper
seeds: 2
settings:
  - {name: small, topology: "ring:4", limits: {%s}}
  - {name: large, topology: "complete:50", limits: {%s}}
`
	for _, c := range []struct{ small, large, advice string }{
		{"evaluations: 60", "evaluations: 60", ""},
		{"evaluations: 60, generations: 500", "evaluations: 60, generations: 1", ""},
		{"evaluations: 60", "evaluations: 400", "The same limit on evaluations"},
		{"evaluations: 60", "generations: 8", "The same limit on evaluations"},
		{"generations: 20", "generations: 20", "on evaluations alone"},
		{"evaluations: 2000, generations: 20", "evaluations: 2000", "on evaluations alone"},
	} {
		s, dir := load(t, fmt.Sprintf(study, c.small, c.large)), t.TempDir()
		run(t, s, dir, 2, 0)
		// The report command has only the folder.
		if err := disk.Write(filepath.Join(dir, folder.StudyFile), disk.JSON(s)); err != nil {
			t.Fatal(err)
		}
		stored, err := Open(dir)
		if err != nil {
			t.Fatal(err)
		}
		got := analyse(t, stored, dir).Comparisons[0]
		if took := got.Samples[1].Runs[0].result.Evaluations; got.Budget >= took/4*3 {
			t.Errorf("%+v wastes little: a run took %d evaluations for a budget of %d", c, took, got.Budget)
		}
		notes := strings.Join(got.Notes, "\n")
		if !strings.Contains(notes, c.advice) || c.advice == "" && strings.Contains(notes, "limit") {
			t.Errorf("%+v gets the notes %q", c, notes)
		}
	}
}

func TestRunsThatAllEndEarlyAreComparedAtTheLongest(t *testing.T) {
	s, dir := load(t, `
problem: onemax
set: {problem.bits: 12}
limits: {generations: 200, target: exact}
topology: ring:8
seeds: 3
`), t.TempDir()
	run(t, s, dir, 2, 0)
	a, err := s.Analyse(dir)
	if err != nil {
		t.Fatal(err)
	}
	c, longest := a.Comparisons[0], 0
	for _, o := range c.runs() {
		longest = max(longest, o.result.Evaluations)
		if o.Value != 0 {
			t.Errorf("%s counts as %v, but has reached the optimum", o.Dir, o.Value)
		}
	}
	if c.Budget != longest {
		t.Errorf("the budget is %d, want %d", c.Budget, longest)
	}
}
