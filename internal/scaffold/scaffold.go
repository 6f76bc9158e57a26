// Package scaffold writes a new plugin that works as it is.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/template"
)

//go:embed templates
var files embed.FS

var (
	templates = template.Must(template.ParseFS(files, "templates/*"))
	validName = regexp.MustCompile(`^[a-z][a-z0-9]*([-_][a-z0-9]+)*$`)
)

// A Plugin is what to write.
type Plugin struct {
	Name string // of the operator, and of the program
	Kind string // crossover, mutation or fitness
	Lang string // go or python

	Source fs.FS // of Vicinity
}

// Program returns the name of the file that is loaded as the plugin.
func (p Plugin) Program() string {
	if p.Lang == "python" {
		return p.Name + "-plugin.py" // which cannot hide a module
	}
	return p.Name
}

// sdk is the folder for the copy of Vicinity that a Go plugin is built against.
const sdk = "_vicinity"

// Write writes the plugin into a folder that is new or empty. Its errors name the flags.
func (p Plugin) Write(dir string) error {
	switch {
	case !slices.Contains([]string{"crossover", "mutation", "fitness"}, p.Kind):
		return fmt.Errorf("--kind must be crossover, mutation or fitness, not %q", p.Kind)
	case p.Lang != "go" && p.Lang != "python":
		return fmt.Errorf("--lang must be go or python, not %q", p.Lang)
	case !validName.MatchString(p.Name):
		return fmt.Errorf("--name must be small letters and digits, with hyphens between words, as in two-opt; %q is not", p.Name)
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; choose a new folder", dir)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; choose a new folder", err)
	}

	contents, err := p.contents()
	if err != nil {
		return err
	}
	for name, data := range contents {
		mode, file := os.FileMode(0o666), filepath.Join(dir, name)
		if name == p.Program() {
			mode = 0o777
		}
		if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
			return fmt.Errorf("%w; choose a folder that you can write to", err)
		}
		if err := os.WriteFile(file, data, mode); err != nil {
			return err
		}
	}
	return nil
}

// contents returns each file, by its path in the folder.
func (p Plugin) contents() (map[string][]byte, error) {
	contents := make(map[string][]byte)
	made := map[string]string{"README.md": "README.md.tmpl", "main.go": p.Kind + ".go.tmpl", "main_test.go": "test.go.tmpl"}
	if p.Lang == "python" {
		made = map[string]string{"README.md": "README.md.tmpl", p.Program(): p.Kind + ".py.tmpl", "test_plugin.py": "test.py.tmpl"}
	}
	for name, from := range made {
		var text bytes.Buffer
		if err := templates.ExecuteTemplate(&text, from, p); err != nil {
			return nil, err
		}
		contents[name] = text.Bytes()
	}

	err := fs.WalkDir(p.Source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch python := path.Dir(name) == "plugins/python"; {
		case err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go"):
		case p.Lang == "python" && python:
			contents[path.Base(name)], err = fs.ReadFile(p.Source, name)
		case p.Lang == "go" && !python:
			contents[path.Join(sdk, name)], err = fs.ReadFile(p.Source, name)
		}
		return err
	})
	if p.Lang == "go" {
		// With all that Vicinity requires already listed, the first build needs no go mod tidy.
		const module = "github.com/vicinity-evo/vicinity"
		_, requirements, _ := bytes.Cut(contents[sdk+"/go.mod"], []byte("\n"))
		contents["go.mod"] = fmt.Appendf(nil, "module example.com/%s\n%s\nrequire %s v0.0.0\n\nreplace %[3]s => ./%s\n", p.Name, requirements, module, sdk)
		contents["go.sum"] = contents[sdk+"/go.sum"]
	}
	return contents, err
}
