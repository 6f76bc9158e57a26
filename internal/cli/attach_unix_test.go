//go:build unix

package cli_test

import (
	"bufio"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

func TestAttach(t *testing.T) {
	for _, c := range []struct{ name, program, run string }{
		{"go", testenv.Build(t, "examples/plugin"), "route --fitness longest-link --generations 2 --seed 1"},
		{"python", "../../examples/python/knapsack.py", "run testdata/knapsack.yaml"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.name == "python" && !hasPython() {
				t.Skip("no Python with grpcio; install python3-grpcio")
			}
			plugin := exec.CommandContext(t.Context(), c.program)
			plugin.Env = append(os.Environ(), "VICINITY_PLUGIN=debug", "PYTHONDONTWRITEBYTECODE=1")
			output, _ := plugin.StdoutPipe()
			if err := plugin.Start(); err != nil {
				t.Fatal(err)
			}
			line, _ := bufio.NewReader(output).ReadString('\n')
			_, socket, _ := strings.Cut(strings.TrimSpace(line), "--attach ")

			digest := func(flags ...string) string {
				out, err := exec.CommandContext(t.Context(), "vicinity", append(strings.Fields(c.run+" --json"), flags...)...).CombinedOutput()
				if err != nil {
					t.Fatalf("%v\n%s", err, out)
				}
				return regexp.MustCompile(`"digest": .{66}`).FindString(string(out))
			}
			want := digest("--plugin", c.program)
			for run := range 2 {
				if got := digest("--attach", socket); got != want || want == "" {
					t.Errorf("attached run %d has %s, want %s", run, got, want)
				}
			}
			_ = plugin.Process.Signal(os.Interrupt)
			_ = plugin.Wait()
			if _, err := os.Stat(socket); err == nil {
				t.Error("the socket is left")
			}
		})
	}
}
