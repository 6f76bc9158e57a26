// Package plugintest checks that operators keep the contract that runs rely on. It is
// what "vicinity plugin check" does, and what a plugin's own test can do:
//
//	func TestPlugin(t *testing.T) { plugintest.Test(t, ".", sample.All()...) }
package plugintest

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// Timeout is how long a call may take on a sample before it counts as hung.
const Timeout = 10 * time.Second

// T is what [Test] needs of a *testing.T.
type T interface {
	Helper()
	Context() context.Context
	TempDir() string
	Logf(format string, args ...any)
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Test builds the main package at pkg, starts it as a plugin, and reports each operator
// that does not pass [Check].
func Test(t T, pkg string, samples ...operators.Sample) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plugin.exe")
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-ldflags=-w", "-o", path, pkg).CombinedOutput(); err != nil {
		t.Fatalf("building %s: %v\n%s", pkg, err, out)
	}
	p, err := host.Start(t.Context(), path, host.Options{Timeout: Timeout, Log: func(line string) { t.Logf("%s", line) }})
	if err != nil {
		t.Fatalf("%v", err)
	}
	defer p.Close()
	for _, v := range Check(t.Context(), p, samples...) {
		if v.Err != nil {
			t.Errorf("%s", v)
		} else {
			t.Logf("%s", v)
		}
	}
}

// A Verdict is the outcome for one operator.
type Verdict struct {
	Operator operators.Spec
	// Err is the first failure, with a small input that shows it. An operator that no
	// sample suits fails too.
	Err error
	// Note is what the author should know of an operator that has passed.
	Note string
	// Calls is how many different calls were tried, and PerSecond the rate of a batch
	// of them on the last sample.
	Calls     int
	PerSecond float64
}

func (v Verdict) String() string {
	if v.Err != nil {
		return fmt.Sprintf("FAIL  %s (%s): %v", v.Operator.Name, v.Operator.Kind, v.Err)
	}
	if v.Note != "" {
		return fmt.Sprintf("ok    %s (%s): %s", v.Operator.Name, v.Operator.Kind, v.Note)
	}
	if v.Operator.Kind == operators.KindProblem {
		return fmt.Sprintf("ok    %s (problem)", v.Operator.Name)
	}
	return fmt.Sprintf("ok    %s (%s): %d calls tried, %.0f calls a second", v.Operator.Name, v.Operator.Kind, v.Calls, v.PerSecond)
}
