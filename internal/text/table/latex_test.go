package table

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// misfit matches what pdflatex only warns of: text beyond the page, and characters that it leaves out or
// has no outline font for.
var misfit = regexp.MustCompile(`(?m)^.*(Overfull|Float too large|Missing character|Font Warning|incomplete|\.\d*pk>).*$`)

// compile runs pdflatex on a document that may input the tables, or else on the tables themselves. It
// returns the text of the PDF without white space.
func compile(t *testing.T, document string, tables []Table) string {
	t.Helper()
	pdflatex, pdftotext := testenv.Program(t, "pdflatex"), testenv.Program(t, "pdftotext")
	dir, job := t.TempDir(), "tables"
	if document != "" {
		job = "paper"
	}
	for name, source := range map[string]string{"tables.tex": LaTeX(tables), "paper.tex": document} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", job+".tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, out[max(len(out)-2000, 0):])
	}
	log, err := os.ReadFile(filepath.Join(dir, job+".log"))
	if err != nil {
		t.Fatal(err)
	}
	for _, warning := range misfit.FindAll(log, 10) {
		t.Errorf("%s", warning)
	}
	text, err := exec.CommandContext(t.Context(), pdftotext, "-raw", filepath.Join(dir, job+".pdf"), "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(string(text)), "")
}

func article(options, preamble string) string {
	return `\documentclass[` + options + `]{article}` + preamble + `\begin{document}Before.\input{tables}After.\end{document}`
}

// pairs returns a table like that of a study. Each row has a number of its own, from 100001.
func pairs(caption string, names ...string) Table {
	table := Table{Caption: caption, Header: []string{"first", "second", "p", "corrected p", "A", "effect", "better"}}
	for i, a := range names {
		for _, b := range names[i+1:] {
			table.Add(a, b, Figure("1.25e-17"), 100_001+len(table.Rows), 0.25, "negligible", a)
		}
	}
	return table
}

// everyCharacter returns names that hold all characters with a glyph of their own, and many without.
func everyCharacter() (names []string) {
	all := slices.Concat(slices.Sorted(maps.Keys(symbols)), slices.Sorted(maps.Keys(mathSymbols)), []rune("Жук 遺伝的 🧬👩‍🔬 ế ǎ\u0301 \u2028\ufeff\ufffd"))
	for r := range rune(0x3d0) {
		all = append(all, r)
	}
	for chunk := range slices.Chunk(all, 20) {
		names = append(names, string(chunk))
	}
	return names
}

func TestLaTeXFitsThePage(t *testing.T) {
	var settings []string
	for i := range 12 {
		settings = append(settings, fmt.Sprintf("(μ+λ), loss=0.%d5, mutation.reach=%d", i, i))
	}
	wide := pairs("wide", settings...)
	for i := range 60 {
		wide.Notes = append(wide.Notes, fmt.Sprintf("Note%d. %s", i, strings.Repeat("It goes on for a while. ", 5)))
	}
	long := strings.Repeat("W", 300)
	tables := []Table{wide, pairs(strings.Repeat(long+" and ", 14)+"TheEnd", long, strings.Repeat("word ", 200), strings.Repeat("遺", 40))}
	for i := range 60 {
		tables = append(tables, pairs(fmt.Sprintf("Instance%d: %s", i, strings.Repeat("a long caption ", 20)), "a", "b", "c"))
	}
	// Rows of one character each show whether its width is underrated.
	characters := Table{Caption: "characters", Header: []string{"name"}}
	for _, r := range slices.Concat(slices.Sorted(maps.Keys(mathSymbols)), slices.Sorted(maps.Keys(symbols)), []rune("aAbcefiImMorwWxy0=@?/é")) {
		characters.Add(strings.Repeat(string(r), 140))
	}
	tables = append(tables, characters)
	for _, name := range everyCharacter() {
		table := pairs(name, name, "b")
		table.Notes = []string{name}
		tables = append(tables, table)
	}

	for name, document := range map[string]string{
		"alone":       "",
		"10 points":   article("", ""),
		"12 points":   article("12pt,a4paper", ""),
		"two columns": article("11pt,twocolumn", ""),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := compile(t, document, tables)
			want := []string{"TheEnd", "Table1,continued", fmt.Sprintf("Table%d:", len(tables))}
			for i := range 66 {
				want = append(want, fmt.Sprint(100_001+i))
			}
			for i := range 60 {
				want = append(want, fmt.Sprintf("Note%d.", i), fmt.Sprintf("Instance%d:", i))
			}
			if document != "" {
				want = append(want, "Before.", "After.")
			}
			for _, text := range want {
				if !strings.Contains(got, text) {
					t.Errorf("the PDF lacks %q", text)
				}
			}
		})
	}
}

func TestLaTeXShowsTextAsItIs(t *testing.T) {
	table := Table{Caption: `\input{x} 50% of <b>`, Header: []string{"name"}}
	names := []string{`[1em]`, `*a`, `\end{document}`, `$x$&#1`, `a--b|"c"`, `λ≤α`, `–—“d”`}
	for _, name := range names {
		table.Add(name)
	}
	table.Add("Ж🧬")
	got := compile(t, "", []Table{table})
	if want := `Table1:\input{x}50%of<b>name` + strings.Join(names, "") + "[U+0416][U+1F9EC]"; !strings.HasPrefix(got, want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestDocumentMayShowMissingCharacters(t *testing.T) {
	document := article("", `\DeclareUnicodeCharacter{0416}{Zh}\newcommand{\vicinitychar}[2]{#2}`)
	if got := compile(t, document, []Table{pairs("Жuk", "Жar", "b")}); !strings.Contains(got, "Zhuk") || !strings.Contains(got, "Zhar") {
		t.Errorf("got %s", got)
	}
}
