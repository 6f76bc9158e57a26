package scaffold_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/cli/scaffold"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/host"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// offered returns each plugin that can be written in a language.
func offered(lang string) []scaffold.Plugin {
	all := []scaffold.Plugin{{Name: "selection", Kind: "selection", Lang: lang}, {Name: "model", Kind: "model", Lang: lang}}
	for _, kind := range scaffold.Kinds {
		for _, encoding := range scaffold.Encodings {
			if scaffold.DefaultEncoding(kind) != "" && (kind != "problem" || encoding != "route") {
				all = append(all, scaffold.Plugin{Name: encoding + "-" + kind, Kind: kind, Encoding: encoding, Lang: lang})
			}
		}
	}
	return all
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, p scaffold.Plugin) (dir string) {
	t.Helper()
	dir = t.TempDir()
	must(t, p.Write(dir, vicinity.Source)) //nolint:staticcheck // it is what the command passes
	return dir
}

func TestGo(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is the compiler's work")
	}
	// Linking takes most of the time, so each plugin becomes a package of one program, which is given its name.
	all := offered("go")
	module := write(t, all[0])
	var imports, mains strings.Builder
	for i, p := range all {
		source, err := os.ReadFile(filepath.Join(write(t, p), "main.go"))
		must(t, err)
		library := strings.NewReplacer("package main", "package plugin", "func main()", "func Main()").Replace(string(source))
		must(t, os.Mkdir(filepath.Join(module, p.Name), 0o777))
		must(t, os.WriteFile(filepath.Join(module, p.Name, "main.go"), []byte(library), 0o666))
		fmt.Fprintf(&imports, "p%d %q\n", i, "example.com/"+all[0].Name+"/"+p.Name)
		fmt.Fprintf(&mains, "%q: p%d.Main,\n", p.Name, i)
	}
	main := fmt.Sprintf("package main\nimport (\n\"os\"\n%s)\nfunc main() { map[string]func(){\n%s}[os.Args[1]]() }", &imports, &mains)
	must(t, os.WriteFile(filepath.Join(module, "main.go"), []byte(main), 0o666))

	program := filepath.Join(module, "all.exe")
	for _, args := range [][]string{{"list", "-deps"}, {"mod", "edit", testenv.Original()}, {"build", "-o", program}} {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir, cmd.Env = module, append(os.Environ(), testenv.Environ(t)...)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	for _, p := range all {
		t.Run(p.Name, func(t *testing.T) { try(t, p, program, p.Name) })
	}
}

func TestPython(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is Python's work")
	}
	testenv.Python(t, "grpc")
	for _, pair := range testenv.Environ(t) {
		name, value, _ := strings.Cut(pair, "=")
		t.Setenv(name, value)
	}
	for _, p := range offered("python") {
		t.Run(p.Name, func(t *testing.T) { try(t, p, filepath.Join(write(t, p), p.Program())) })
	}
}

// try checks a plugin and, if it is an algorithm with a bowl, has it find the bottom.
func try(t *testing.T, p scaffold.Plugin, path string, args ...string) {
	plugin, err := host.Start(t.Context(), path, host.Options{Args: args, Timeout: plugintest.Timeout, Log: func(line string) { t.Log(line) }})
	must(t, err)
	defer plugin.Close()
	samples := sample.All()
	for _, v := range plugintest.Check(t.Context(), plugin, samples[:len(samples)/3]...) { // of the smallest size
		if v.Err != nil || v.Note != "" {
			t.Error(v)
		}
	}
	// Bits and permutations share one rule, which takes long in Python.
	if p.Kind != "algorithm" || p.Problem() == "" || p.Lang == "python" && p.Encoding == "permutation" {
		return
	}

	problem, err := operators.State(t.Context(), plugin, operators.Choice{Name: p.Problem()}, nil)
	must(t, err)
	spec := plugin.Specs()[0]
	lattice, err := topology.Parse(spec.Topology, 1)
	must(t, err)
	chosen := map[string]operators.Choice{agents.RoleAlgorithm: {Name: p.Name}, agents.RoleFitness: {Name: p.Problem() + "-height"}}
	stock := slices.Concat(permutation.Operators(), bits.Operators(), reals.Operators())
	for _, s := range stock.Specs() {
		isCalled := s.Kind == operators.KindInitializer || slices.Contains(spec.Calls, s.Kind)
		if isCalled && slices.Contains(s.Encodings, problem.Encoding) {
			chosen[string(s.Kind)] = operators.Choice{Name: s.Name}
		}
	}
	result, err := runtime.Run(t.Context(), runtime.Config{
		Topology:  lattice,
		Algorithm: agents.Rule{Spec: spec}.Algorithm(),
		Problem:   problem,
		Operators: chosen,
		Providers: []operators.Provider{plugin, stock},
		Seed:      1,
		Limits:    runtime.Limits{Evaluations: 5000},
	})
	must(t, err)
	if gap := math.Abs(result.Solutions[0].Objectives[0] - *problem.Optimum); gap > 1e-4 {
		t.Errorf("it ends %v above the optimum", gap)
	}
}

func TestReadmeGivesTheCommand(t *testing.T) {
	for _, p := range offered("python") {
		readme, err := os.ReadFile(filepath.Join(write(t, p), "README.md"))
		must(t, err)
		if !strings.Contains(string(readme), "\n"+p.Command()+"\n") {
			t.Errorf("the README of %s lacks %q", p.Name, p.Command())
		}
	}
}
