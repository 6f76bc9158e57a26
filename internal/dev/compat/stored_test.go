package compat

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// storedRuns returns the names of the runs that need the plugin of a language or, given "", no plugin.
func (r release) storedRuns(t *testing.T, language string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(r.path("runs"))
	check(t, err)
	for _, e := range entries {
		needs, _, _ := strings.Cut(e.Name(), "-")
		if needs != "go" && needs != "python" {
			needs = ""
		}
		if needs == language {
			names = append(names, e.Name())
		}
	}
	if len(names) == 0 {
		t.Fatalf("no stored run needs the plugin %q", language)
	}
	return names
}

// extendedDigest returns the one that the release reached when it extended a run to generation 7.
func (r release) extendedDigest(t *testing.T, name string) string {
	t.Helper()
	for line := range strings.Lines(string(r.read(t, "results", "extended.txt"))) {
		if digest, ok := strings.CutPrefix(line, name+" "); ok {
			return strings.TrimSpace(digest)
		}
	}
	t.Fatalf("the run %s was not extended", name)
	return ""
}

// testRun repeats a stored run, resumes it as if it had been killed, and extends it.
func (r release) testRun(t *testing.T, name string) {
	dir := filepath.Join("runs", name)
	stored := r.read(t, dir, "result.json")
	history := r.read(t, dir, "history.csv")

	repeated, _ := r.vicinity(t, "run", filepath.Join(dir, "config.yaml"), "--json")
	keeps(t, repeated, stored)

	killed := dir + "-killed"
	check(t, os.CopyFS(r.path(killed), os.DirFS(r.path(dir))))
	check(t, os.Remove(r.path(killed, "result.json")))
	check(t, os.RemoveAll(r.path(killed, "checkpoints", "000000004.checkpoint")))
	resumed, notes := r.vicinity(t, "resume", killed, "--json")
	keeps(t, resumed, stored)
	if _, err := os.Stat(r.path(dir, "checkpoints")); err == nil && !strings.Contains(notes, "going on from generation 2") {
		t.Errorf("the checkpoint was not used: %s", notes)
	}
	if got := r.read(t, killed, "history.csv"); !bytes.Equal(got, history) {
		t.Errorf("the history is\n%s\nand was\n%s", got, history)
	}

	// The second step goes on from the configuration and the checkpoint that the first has written.
	r.vicinity(t, "resume", dir, "--generations=5", "--in-process")
	extended, _ := r.vicinity(t, "resume", dir, "--generations=7", "--in-process", "--json")
	keeps(t, extended, fmt.Appendf(nil, `{"digest": %q}`, r.extendedDigest(t, name)))
}

func TestStoredRunsGoOn(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		for _, name := range r.storedRuns(t, "") {
			t.Run(name, func(t *testing.T) { r.testRun(t, name) })
		}
	})
}

func TestMisreadRunsAreWarnedOf(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		if r.commit != "f849e2f" {
			t.Skip("only the first release misread these files")
		}
		for name, misread := range map[string]bool{"pathways": true, "labels": true, "route": false} {
			_, notes := r.vicinity(t, "resume", filepath.Join("runs", name), "--in-process")
			if strings.Contains(notes, "this run may be wrong") != misread {
				t.Errorf("resuming %s says: %s", name, notes)
			}
		}
	})
}

func TestStoredRunsAreReported(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		for _, name := range []string{"route", "front", "flow", "design", "takeover", "go-problem"} {
			_, notes := r.vicinity(t, "report", filepath.Join("runs", name))
			if page := r.read(t, "runs", name, "report.html"); !bytes.Contains(page, []byte("<svg")) || notes != "" {
				t.Errorf("the report of %s has no figure, or leaves something out: %s", name, notes)
			}
		}
	})
}

func TestConfigurationByHand(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		result, _ := r.vicinity(t, "run", "inputs/by-hand.yaml", "--json")
		keeps(t, result, r.read(t, "results", "by-hand.json"))
	})
}

func TestInspection(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		summary, _ := r.vicinity(t, "inspect", "inputs/grid.csv", "--nodes=inputs/corners.csv", "--json")
		keeps(t, summary, r.read(t, "results", "inspect.json"))
	})
}

func TestStoredStudyGoesOn(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		stored := make(map[string]string)
		for _, name := range []string{"runs.csv", "summary.csv", "pairs.csv", "ranks.csv"} {
			stored[name] = string(r.read(t, "study", name))
		}
		r.vicinity(t, "report", "study")
		for name, then := range stored {
			header, _, _ := strings.Cut(then, "\n")
			if now := string(r.read(t, "study", name)); !strings.HasPrefix(now, header) {
				t.Errorf("%s does not begin with the columns %s:\n%s", name, header, now)
			}
		}

		runs, err := filepath.Glob(r.path("study", "runs", "*", "*", "*"))
		check(t, err)
		check(t, os.RemoveAll(runs[0]))
		_, notes := r.vicinity(t, "study", "inputs/study.yaml", "--out=study")
		if !strings.Contains(notes, "has 3 of the 4 runs already") {
			t.Errorf("the stored runs were not kept: %s", notes)
		}
		if now := string(r.read(t, "study", "runs.csv")); now != stored["runs.csv"] {
			t.Errorf("the runs are\n%s\nand were\n%s", now, stored["runs.csv"])
		}
	})
}
