//go:build unix

package cli_test

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/result"
)

// A process is a command that runs while the test goes on. It is killed when that ends.
type process struct {
	*exec.Cmd
	t      *testing.T
	stdout bytes.Buffer
	ended  chan struct{}

	mu  sync.Mutex
	log bytes.Buffer // both of its outputs
}

func (p *process) Write(text []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.log.Write(text)
}

func (p *process) String() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.log.String()
}

func start(t *testing.T, args ...string) *process {
	t.Helper()
	return startProgram(t, "vicinity", args...)
}

func startProgram(t *testing.T, program string, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), program, args...), t: t, ended: make(chan struct{})}
	p.Stdout, p.Stderr, p.Env = io.MultiWriter(&p.stdout, p), p, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	// One thread starts sooner. The race detector needs several, in the tests that it runs.
	if !testenv.Race {
		p.Env = append(p.Env, "GOMAXPROCS=1")
	}
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() {
		if <-p.ended; strings.Contains(p.String(), "DATA RACE") {
			t.Error(p)
		}
	})
	return p
}

// until waits for a condition, unless the process ends first.
func (p *process) until(holds func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); {
		select {
		case <-p.ended:
			if holds() {
				return
			}
			p.t.Fatalf("%q has ended:\n%s", p.Args, p)
		case <-time.After(2 * time.Millisecond):
			if time.Now().After(deadline) {
				p.t.Fatalf("%q is stuck:\n%s", p.Args, p)
			}
		}
	}
}

// says waits for some output, and returns the last group of the pattern.
func (p *process) says(pattern string) string {
	p.t.Helper()
	var match []string
	p.until(func() bool {
		match = regexp.MustCompile(pattern).FindStringSubmatch(p.String())
		return match != nil
	})
	return match[len(match)-1]
}

// reaches waits until the history in a folder has a generation.
func (p *process) reaches(dir string, generation int) {
	p.t.Helper()
	p.until(func() bool {
		history, _ := os.ReadFile(filepath.Join(dir, "history.csv"))
		return bytes.Count(history, []byte("\n")) > generation+1
	})
}

func (p *process) signal(s os.Signal) { _ = p.Process.Signal(s) } // it may have ended

// exits waits for the end, checks the status, and returns any result.
func (p *process) exits(status int) (r result.Result) {
	p.t.Helper()
	if <-p.ended; p.ProcessState.ExitCode() != status {
		p.t.Fatalf("%q ended with %v, want %d:\n%s", p.Args, p.ProcessState, status, p)
	}
	_ = json.Unmarshal(p.stdout.Bytes(), &r)
	return r
}

// sameRun fails unless two folders hold the same run.
func sameRun(t *testing.T, got, want string) {
	t.Helper()
	for _, name := range []string{"config.yaml", "result.json", "history.csv", "found.csv", "lattice.jsonl.gz"} {
		a, errA := os.ReadFile(filepath.Join(got, name))
		b, errB := os.ReadFile(filepath.Join(want, name))
		if errA != nil || errB != nil || !bytes.Equal(a, b) {
			t.Errorf("%s differs from that of the unbroken run: %v, %v", name, errA, errB)
		}
	}
}
