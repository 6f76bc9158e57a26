package study

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

func TestTablesCompile(t *testing.T) {
	pdflatex := testenv.Program(t, "pdflatex")
	var instances []string
	for i := range 30 {
		instances = append(instances, fmt.Sprintf("{name: i%d}", i))
	}
	for name, keys := range map[string]string{
		"Greek letters": `settings: [{name: "(μ+λ)"}, {name: "<b>=paper</b>", loss: 1}]`,
		"30 instances":  "grid: {loss: [0, 0.5]}\ninstances: [" + strings.Join(instances, ", ") + "]",
		"12 settings":   "grid: {loss: [0, 0.25, 0.5, 0.75], set.pc: [0.2, 0.4, 0.6]}",
	} {
		t.Run(name, func(t *testing.T) {
			s := load(t, "problem: route\npreset: paper\ntopology: ring:4\nlimits: {evaluations: 30}\nseeds: 1\n"+keys)
			dir := t.TempDir()
			run(t, s, dir, 2, 0)
			if err := analyse(t, s, dir).Write(dir); err != nil {
				t.Fatal(err)
			}
			paper := `\documentclass{article}\begin{document}\input{tables}\end{document}`
			if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
				t.Fatal(err)
			}
			cmd := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
			cmd.Dir = dir
			out, err := cmd.CombinedOutput()
			if err != nil || regexp.MustCompile(`Overfull|Float too large|No pages`).Match(out) {
				t.Errorf("%v:\n%s", err, out)
			}
		})
	}
}
