//go:build unix

package main

import (
	goflag "flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

var update = goflag.Bool("update", false, "replace the tutorials' figures with those that their commands make")

// figure matches a picture whose title is where the tutorial's commands have written it.
var figure = regexp.MustCompile(`!\[.*\]\((\S+) "(\S+)"\)`)

// TestTutorials does what a reader would. It runs each block of shell, and saves each block that names a file. A block
// of text is a part of what the commands print. Commands with --watch are left out, since they wait for a person.
func TestTutorials(t *testing.T) {
	if testenv.Race {
		t.Skip("the command's scripts run the same code under the race detector")
	}
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "tutorials", "*.md"))
	if len(pages) == 0 {
		t.Fatal("there are no tutorials")
	}
	bin := filepath.Dir(testenv.Build(t, "cmd/vicinity"))
	for _, path := range pages {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page := read(t, path)
			if strings.Contains(page, "python3") {
				testenv.Python(t, "json")
			}
			script, shown := scriptOf(page)
			dir := t.TempDir()
			cmd := exec.CommandContext(t.Context(), "sh", "-ec", "PATH="+bin+":$PATH\n"+script+"pwd")
			cmd.Dir, cmd.Env = dir, append(os.Environ(), testenv.Environ(t)...)
			cmd.Env = append(cmd.Env, "GOMAXPROCS=1") // since the tutorials run side by side
			out, err := cmd.CombinedOutput()
			if err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
			printed := strings.Split(strings.TrimSpace(string(out)), "\n")
			checkFigures(t, path, printed[len(printed)-1])
			// The readers' operators use Go's math, which rounds otherwise elsewhere.
			if runtime.GOARCH == "amd64" {
				checkOutput(t, shown, string(out))
			}
		})
	}
}

func scriptOf(page string) (script string, shown []string) {
	var b strings.Builder
	for _, block := range fenced.FindAllStringSubmatch(page, -1) {
		switch language, file, text := block[1], block[2], block[3]; {
		case file != "":
			fmt.Fprintf(&b, "cat > %s <<'END'\n%sEND\n", file, text)
		case language == "sh" && !strings.Contains(text, "--watch"):
			b.WriteString(strings.ReplaceAll(text, "go build\n", fmt.Sprintf("go mod edit %q\ngo build\n", testenv.Original())))
		case language == "text":
			shown = append(shown, strings.Split(text, "\n")...)
		}
	}
	return b.String(), shown
}

// checkOutput looks for the lines in order, whatever their times and spacing.
func checkOutput(t *testing.T, lines []string, out string) {
	timing := regexp.MustCompile(`[\d.]+ (s\b|calls a second)`)
	steady := func(text string) string { return strings.Join(strings.Fields(timing.ReplaceAllString(text, "")), " ") }
	rest := steady(out)
	for _, line := range lines {
		var found bool
		if _, rest, found = strings.Cut(rest, steady(line)); !found {
			t.Fatalf("the page shows %q, but the commands print\n%s", line, out)
		}
	}
}

func checkFigures(t *testing.T, page, dir string) {
	figures := figure.FindAllStringSubmatch(read(t, page), -1)
	if len(figures) == 0 {
		t.Error("the tutorial makes no figure")
	}
	for _, match := range figures {
		made := read(t, filepath.Join(dir, match[2]))
		if *update {
			if err := os.WriteFile(filepath.Join(filepath.Dir(page), match[1]), []byte(made), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}
