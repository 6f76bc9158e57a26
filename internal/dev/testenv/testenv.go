// Package testenv gives tests what is not in their own package: the reference
// data, programs built from this module, and seeded property checks.
package testenv

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Module is the path of this module.
const Module = "github.com/vicinity-evo/vicinity"

func root() string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(here, "../../../..")
}

// Original returns the flag with which "go mod edit" has a new plugin built against this module, which is compiled
// already, and not against its own copy.
func Original() string { return "-replace=" + Module + "=" + root() }

// Reference returns the path of a file in the folder of reference data, whose
// terms keep it out of this repository. Without the folder the test is skipped,
// or in CI fails.
func Reference(tb testing.TB, path string) string {
	tb.Helper()
	dir := cmp.Or(os.Getenv("VICINITY_TESTDATA"), filepath.Join(root(), "..", "shared"))
	if _, err := os.Stat(dir); err != nil {
		lack(tb, "the reference data; set VICINITY_TESTDATA to its folder")
	}
	return filepath.Join(dir, path)
}

// lack skips a test for want of something, or in CI fails it.
func lack(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatal("CI needs " + what)
	}
	tb.Skip("this test needs " + what)
}

// Python returns an interpreter that has a module. Without one the test is skipped, or in CI fails.
func Python(tb testing.TB, module string) string {
	tb.Helper()
	python := findPython(tb, module)
	if python == "" {
		lack(tb, "Python with "+module)
	}
	return python
}

func findPython(tb testing.TB, module string) string {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(tb.Context(), python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	return ""
}

// Environ returns the variables with which a test starts Python plugins and builds Go plugins in the least time.
//
// A Python plugin would find an interpreter that has gRPC itself, at the price of a second start each time. No flag here
// changes what is compiled, so the packages that the tests were built from serve again.
func Environ(tb testing.TB) []string {
	tb.Helper()
	flags, err := exec.CommandContext(tb.Context(), "go", "env", "GOFLAGS").Output()
	if err != nil {
		tb.Fatal(err)
	}
	vars := []string{"GOFLAGS=-ldflags=-s -buildvcs=false " + strings.TrimSpace(string(flags)), "PYTHONDONTWRITEBYTECODE=1"}
	if python := findPython(tb, "grpc"); filepath.IsAbs(python) {
		dir := tb.TempDir()
		if err := os.Symlink(python, filepath.Join(dir, "python3")); err != nil {
			tb.Fatal(err)
		}
		vars = append(vars, "PATH="+dir+string(filepath.ListSeparator)+os.Getenv("PATH"))
	}
	return vars
}

// Program returns the path of the first of some programs that is installed. Without one the test
// is skipped, or in CI fails.
func Program(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	lack(tb, names[0])
	return ""
}

// Commit skips a test, or in CI fails it, unless Git has a commit of this module. An archive or
// a shallow clone does not.
func Commit(tb testing.TB, commit string) {
	tb.Helper()
	if exec.CommandContext(tb.Context(), "git", "cat-file", "-e", commit+"^{commit}").Run() != nil {
		lack(tb, "Git, and a clone that has the commit "+commit)
	}
}

// Build builds a main package of this module, such as "cmd/vicinity", and
// returns the path of the program.
func Build(tb testing.TB, pkg string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), filepath.Base(pkg))
	// "go run" keeps the program in the build cache, where "go build" would link it again each time.
	args := []string{"run", "-exec=cp", Module + "/" + pkg, path}
	if runtime.GOOS == "windows" {
		path += ".exe"
		args = []string{"build", "-o", path, Module + "/" + pkg}
	}
	if out, err := exec.CommandContext(tb.Context(), "go", args...).CombinedOutput(); err != nil {
		tb.Fatalf("building %s: %v\n%s", pkg, err, out)
	}
	return path
}
