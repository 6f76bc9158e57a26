// Package layers guards the rules on what may import what.
package layers

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

var problems = []string{"operators/network", "operators/route", "operators/flow", "operators/design", "operators/tsp", "operators/sample"}

// A rule bans packages from what others import. A pattern that ends in "/" matches what is
// below a folder, one that ends in "." a single package, and any other both.
type rule struct {
	why          string
	from, banned []string
}

// rules hold for all that a package imports, directly or not.
var rules = []rule{
	{
		"imports run downward",
		[]string{"internal"}, []string{"cmd", "examples"},
	},
	{
		"imports run downward",
		[]string{"runtime", "agents", "plugins", "operators"}, []string{"cmd", "internal"},
	},
	{
		"imports run downward",
		[]string{"agents", "plugins", "operators"}, []string{"runtime"},
	},
	{
		"imports run downward",
		[]string{"plugins", "operators"}, []string{"agents"},
	},
	{
		"imports run downward",
		[]string{"operators"}, []string{"plugins"},
	},
	{
		"the ground floor imports nothing of ours",
		[]string{"operators."}, []string{"operators/"},
	},
	{
		"the runtime, protocols and plugin boundary know no problem",
		[]string{"runtime", "agents", "plugins"}, problems,
	},
	{
		"general operators know no problem",
		[]string{"operators/permutation", "operators/bits", "operators/reals", "operators/pareto"}, problems,
	},
	{
		"protocols and plugins build without an actor system",
		[]string{"agents", "plugins", "operators", "examples/plugin", "examples/permutations", "examples/turns", "examples/rastrigin", "examples/de"}, []string{"github.com/asynkron/protoactor-go"},
	},
	{
		"stock models are written as a plugin's author would",
		[]string{"agents/models"}, []string{"agents."},
	},
	{
		"exact solvers never feed the search",
		[]string{"runtime", "agents", "operators"}, []string{"gonum.org/v1/gonum/graph/path"},
	},
	{
		"the formats, the catalog and the interfaces know no problem",
		[]string{"internal/config", "internal/result", "internal/catalog", "internal/problem"}, namedProblems,
	},
}

var namedProblems = []string{
	"operators/route", "operators/flow", "operators/design", "operators/tsp", "internal/problems/tsp",
	"internal/problems/route", "internal/problems/flow", "internal/problems/design", "internal/problems/takeover", "internal/problems/stated", "internal/problems/benchmark",
}

// directRules hold for what a package imports itself.
var directRules = []rule{
	{
		"the command and the examples use only what anyone can",
		[]string{"cmd", "examples"}, []string{"internal"},
	},
	{
		"it may know an algorithm only through internal/stock",
		[]string{"internal/cli.", "internal/report", "internal/study", "internal/history", "internal/folder", "internal/job", "internal/cli/listing"}, []string{"agents/"},
	},
	{
		"it may know a problem only through internal/stock",
		[]string{"internal/cli.", "internal/report", "internal/study", "internal/history", "internal/folder", "internal/cli/export", "internal/job", "internal/cli/listing"}, namedProblems,
	},
}

func matches(pkg string, patterns []string) bool {
	for _, p := range patterns {
		if only, single := strings.CutSuffix(p, "."); pkg == only || !single && strings.HasPrefix(pkg, strings.TrimSuffix(p, "/")+"/") {
			return true
		}
	}
	return false
}

func TestImports(t *testing.T) { check(t, "Deps", rules) }

func TestDirectImports(t *testing.T) { check(t, "Imports", directRules) }

// check applies rules to a field of "go list".
func check(t *testing.T, field string, rules []rule) {
	// Go reuses a test's result unless a file that it looked at has changed.
	err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".go" {
			_, err = os.Stat(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, testenv.Module+"/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range rules {
		checked := 0
		for line := range strings.Lines(string(out)) {
			packages := strings.Fields(line)
			pkg := strings.TrimPrefix(packages[0], testenv.Module+"/")
			if !matches(pkg, rule.from) {
				continue
			}
			checked++
			for _, dep := range packages[1:] {
				// The standard library has a runtime and an internal too.
				dep, ours := strings.CutPrefix(dep, testenv.Module+"/")
				if (ours || strings.Contains(dep, ".")) && matches(dep, rule.banned) {
					t.Errorf("%s imports %s, but %s", pkg, dep, rule.why)
				}
			}
		}
		if checked == 0 {
			t.Errorf("no package matches %q", rule.from)
		}
	}
}
