//go:build unix

package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// commandRun writes a configuration whose command is a shell script. That is given the path of a log, which the test can read.
func commandRun(t *testing.T, script, more string) (config string, logged func() []string) {
	dir := t.TempDir()
	config, log := filepath.Join(dir, "run.yaml"), filepath.Join(dir, "log")
	for path, text := range map[string]string{
		filepath.Join(dir, "model.sh"): script,
		config:                         fmt.Sprintf("command: [sh, model.sh, %q]\nvariables: {n: {min: 1, max: 100000, integer: true}}\nminimize: n\nseed: 1\n%s", log, more),
	} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return config, func() []string {
		text, _ := os.ReadFile(log) // which may not be there yet
		return strings.Fields(string(text))
	}
}

// The input is its own answer, being {"n":N}.
const echoModel = `read -r input; echo "$input" >>"$1"; echo "$input"`

func TestKilledRunRepeatsNoFinishedCall(t *testing.T) {
	t.Parallel()
	const workers = 2
	config, logged := commandRun(t, "sleep 0.01; "+echoModel, "cache: true\nlimits: {evaluations: 160}")
	dir := filepath.Join(t.TempDir(), "run")
	p := start(t, "run", config, "--out", dir, "--in-process", fmt.Sprint("--workers=", workers))
	p.until(func() bool { return len(logged()) > 60 })
	p.signal(syscall.SIGKILL)
	resumed := start(t, "resume", dir, "--in-process", "--json")
	got := resumed.exits(0)

	// Only the calls that were under way at the kill, and the two at the end, may be for a genome that has had one.
	calls := logged()
	distinct := len(slices.Compact(slices.Sorted(slices.Values(calls))))
	if got.FitnessCalls != distinct+2 || len(calls) > distinct+2+workers {
		t.Errorf("%d calls were made for %d genomes, and %d are reported", len(calls), distinct, got.FitnessCalls)
	}
	config, logged = commandRun(t, echoModel, "limits: {evaluations: 160}")
	want := start(t, "run", config, "--in-process", "--json", "--workers=5").exits(0)
	if got.Digest != want.Digest || len(logged()) != want.Evaluations+2 || want.FitnessCalls != len(logged()) {
		t.Errorf("without a cache the digest is %s, not %s, after %d calls for %d evaluations", want.Digest, got.Digest, len(logged()), want.Evaluations)
	}
}

func TestNoChildOutlivesATimeOutOrAKill(t *testing.T) {
	t.Parallel()
	for _, timeout := range []string{"500ms", "0"} {
		config, logged := commandRun(t, `sleep 600 & echo $! >>"$1"; wait`, "")
		p := start(t, "run", config, "--in-process", "--workers=2", "--call-timeout="+timeout)
		if timeout == "0" {
			p.until(func() bool { return len(logged()) == 2 })
			p.signal(syscall.SIGKILL)
		} else {
			p.says(`did not finish within 500ms.*\n  variables: \{"n":\d+\}`)
			p.exits(1)
		}
		for _, word := range logged() {
			pid, _ := strconv.Atoi(word)
			for deadline := time.Now().Add(time.Minute); isRunning(pid); time.Sleep(10 * time.Millisecond) {
				if time.Now().After(deadline) {
					t.Fatalf("with the time-out %s, the process %d lives on", timeout, pid)
				}
			}
		}
	}
}

// isRunning does not count a process that only waits to be reaped.
func isRunning(pid int) bool {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid)) // where there is such a file
	return syscall.Kill(pid, 0) == nil && !strings.Contains(string(stat), ") Z ")
}

func TestHostsRunOnlyACommandThatTheyHaveBeenOffered(t *testing.T) {
	t.Parallel()
	const failing = `read -r input; echo "$input" >>"$1"; case $input in *7}) exit 1; esac; echo "$input"`
	const more = "on-error: infeasible\nlimits: {evaluations: 60}"
	config, here := commandRun(t, failing, more)
	run := []string{"run", config, "--in-process", "--json"}
	want := start(t, run...).exits(0)

	other, _ := commandRun(t, failing, more+"\nconstraints: {n: {max: 5}}")
	_, without := startHosts(t, 1, "--offer", other)
	p := start(t, append(run, without)...)
	p.says("it has not been offered this command")
	p.exits(1)

	copied, there := commandRun(t, failing, more)
	_, with := startHosts(t, 2, "--offer", copied)
	before := len(here())
	got := start(t, append(run, with)...).exits(0)
	if got.Digest != want.Digest || want.Failures == nil || *got.Failures != *want.Failures {
		t.Errorf("on hosts the run is %+v, and here %+v", got, want)
	}
	if len(there()) != got.Evaluations || len(here()) != before+2 {
		t.Errorf("the hosts made %d calls for %d evaluations, and the coordinator %d", len(there()), got.Evaluations, len(here())-before)
	}
}
