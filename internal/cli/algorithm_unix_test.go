//go:build unix

package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// telling returns a plugin that becomes another after it has written its process id to a file.
func telling(t *testing.T, plugin string) (path, pidFile string) {
	t.Helper()
	dir := t.TempDir()
	path, pidFile = filepath.Join(dir, "plugin"), filepath.Join(dir, "pid")
	script := fmt.Sprintf("#!/bin/sh\necho $$ >%q\nPYTHONDONTWRITEBYTECODE=1 exec %q\n", pidFile, plugin)
	if err := os.WriteFile(path, []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	return path, pidFile
}

func TestPluginsAlgorithmGivesOneRun(t *testing.T) {
	t.Parallel()
	if testenv.Race {
		t.Skip("most of this is the plugins' work")
	}
	rastrigin := testenv.Build(t, "examples/rastrigin")
	t.Run("go", func(t *testing.T) { testOneRun(t, rastrigin, testenv.Build(t, "examples/de"), "cellular-de", 150) })
	t.Run("python", func(t *testing.T) {
		testenv.Python(t, "grpc")
		script, _ := filepath.Abs("../../examples/de/de.py")
		testOneRun(t, rastrigin, script, "cellular-de-py", 80)
	})
}

func testOneRun(t *testing.T, problem, algorithm, name string, generations int) {
	plugin, pidFile := telling(t, algorithm)
	plugins := []string{"--plugin", problem, "--plugin", plugin}
	run := func(generations int, more ...string) (*process, string) {
		dir := t.TempDir()
		args := []string{"solve", "rastrigin", "--set=problem.dimensions=2", "--algorithm", name, "--topology=moore:4x4", "--seed=1", "--json", "--in-process"}
		return start(t, slices.Concat(args, plugins, more, []string{"--out", dir, fmt.Sprint("--generations=", generations)})...), dir
	}
	p, whole := run(generations, "--workers=1")
	// The best of as many random points is near 1.
	if gap := *p.exits(0).Gap; gap > 1e-3 {
		t.Errorf("the gap is %v", gap)
	}

	// This one goes on until some time after its plugin has been killed.
	p, dir := run(1e6, "--workers=3", "--batch=5")
	p.reaches(dir, 2)
	text, _ := os.ReadFile(pidFile)
	pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil {
		t.Fatal(err)
	}
	if err := syscall.Kill(pid, syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	p.says("starting it again")
	history, _ := os.ReadFile(filepath.Join(dir, "history.csv"))
	p.reaches(dir, bytes.Count(history, []byte("\n"))+20)
	p.signal(syscall.SIGINT)
	killed := p.exits(130)
	p, _ = run(killed.Generations, "--workers=1")
	if p.exits(0).Digest != killed.Digest {
		t.Errorf("after %d generations, the run whose plugin was killed differs", killed.Generations)
	}

	// A third of the run is here, a third on hosts, and a third here again.
	p, dir = run(generations / 3)
	p.exits(0)
	_, hosts := startHosts(t, 2, plugins...)
	start(t, "resume", dir, fmt.Sprint("--generations=", 2*generations/3), hosts).exits(0)
	start(t, "resume", dir, fmt.Sprint("--generations=", generations)).exits(0)
	sameRun(t, dir, whole)
}

func TestHostsRunExtensionsAndSelections(t *testing.T) {
	t.Parallel()
	if testenv.Race {
		t.Skip("most of this is the work of programs without the detector")
	}
	program, faulty := testenv.Build(t, "examples/extension"), testenv.Build(t, "internal/cli/testdata/faulty")
	var addresses []string
	for range 2 {
		addresses = append(addresses, startProgram(t, program, "host", "--listen=127.0.0.1:0", "--plugin", faulty).says(`listening on (\S+)`))
	}
	for _, run := range [][]string{
		{"solve", "valley", "--algorithm=swarm", "--set=pull=1.2", "--generations=20", "--schedule=uniform", "--delay=1", "--failure=0.05"},
		{"flow", "--generations=5", "--plugin", faulty, "--selection=nth-best"},
		{"takeover", "--topology=ring:12", "--runs=2", "--plugin", faulty, "--selection=nth-best"},
	} {
		here, there := t.TempDir(), t.TempDir()
		startProgram(t, program, append(run, "--seed=3", "--out", here)...).exits(0)
		startProgram(t, program, append(run, "--seed=3", "--out", there, "--hosts", strings.Join(addresses, ","))...).exits(0)
		sameRun(t, there, here)
	}
}
