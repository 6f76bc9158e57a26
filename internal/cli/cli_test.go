package cli_test

import (
	"errors"
	"flag"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	command "github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

func TestMain(m *testing.M) {
	// Several tests mostly wait for a time-out, and must not hold up the others meanwhile.
	if err := flag.Set("test.parallel", strconv.Itoa(runtime.GOMAXPROCS(0)+2)); err != nil {
		log.Fatal(err)
	}
	testscript.Main(m, map[string]func(){"vicinity": func() { command.Main() }})
}

func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../examples")
	if err != nil {
		t.Fatal(err)
	}
	vars := map[string]string{
		"EXAMPLES": examples, "GORACE": "atexit_sleep_ms=0",
		"EXAMPLE": testenv.Build(t, "examples/plugin"),
		"FAULTY":  testenv.Build(t, "internal/cli/testdata/faulty"),
	}
	for _, name := range []string{"library", "permutations", "turns", "rastrigin", "de"} {
		vars[strings.ToUpper(name)] = testenv.Build(t, "examples/"+name)
	}
	// A script has no home, so it is told where Go keeps what it has fetched and built.
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOPROXY"} {
		value, err := exec.CommandContext(t.Context(), "go", "env", name).Output()
		if err != nil {
			t.Fatal(err)
		}
		vars[name] = strings.TrimSpace(string(value))
	}
	for _, pair := range testenv.Environ(t) {
		name, value, _ := strings.Cut(pair, "=")
		vars[name] = value
	}
	testscript.Run(t, testscript.Params{
		Files: scripts(t),
		Setup: func(env *testscript.Env) error {
			for name, value := range vars {
				env.Setenv(name, value)
			}
			// Scripts run side by side, and most would gain nothing from a second thread but its cost.
			if !slices.Contains(concurrent, strings.TrimPrefix(filepath.Base(env.WorkDir), "script-")) {
				env.Setenv("GOMAXPROCS", "1")
			}
			return nil
		},
		Condition: func(name string) (bool, error) {
			switch name {
			case "python":
				return hasPython(), nil
			case "numpy":
				return hasNumPy(), nil
			case "race":
				return testenv.Race, nil
			}
			return false, errors.New("unknown condition")
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// concurrent names the scripts that between them do all that the command does side by side.
var concurrent = []string{"discover", "faults", "plugin", "repeat", "simulate", "study", "takeover"}

// scripts returns all or, under the race detector, the concurrent ones.
func scripts(t *testing.T) []string {
	all, err := filepath.Glob("testdata/script/*.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(all, func(path string) bool {
		return testenv.Race && !slices.Contains(concurrent, strings.TrimSuffix(filepath.Base(path), ".txtar"))
	})
}

// hasPython reports whether Python plugins can run. In CI they must.
func hasPython() bool {
	return os.Getenv("CI") != "" || exec.Command("python3", "-B", "../../plugins/python/vicinity.py").Run() == nil
}

// hasNumPy is [hasPython] for a model on arrays.
func hasNumPy() bool {
	imports := func(python string) bool { return exec.Command(python, "-c", "import grpc, numpy").Run() == nil }
	return os.Getenv("CI") != "" || imports("python3") || imports("/usr/bin/python3")
}

// exits runs "exits STATUS PROGRAM ARGS...", and checks the exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}
