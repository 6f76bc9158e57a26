// Package scaffold writes a new plugin that works as it is.
package scaffold

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed templates
var files embed.FS

var templates = template.Must(template.ParseFS(files, "templates/*"))

// sdk is the folder for the copy of Vicinity that a Go plugin is built against.
const sdk = "_vicinity"

// Write writes the plugin into a folder that is new or empty. Source holds Vicinity's go.mod, go.sum,
// operators and plugins. Its errors name the flags.
func (p Plugin) Write(dir string, source fs.FS) error {
	if err := p.check(); err != nil {
		return err
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; choose a new folder", dir)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; choose a new folder", err)
	}

	contents, err := p.contents(source)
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
func (p Plugin) contents(source fs.FS) (map[string][]byte, error) {
	made := map[string]*template.Template{"README.md": templates.Lookup("README.md.tmpl")}
	support := p.goSupport
	if p.Lang == "python" {
		made[p.Program()] = p.template("py")
		made["test_plugin.py"] = templates.Lookup("test.py.tmpl")
		support = p.pythonSupport
	} else {
		made["main.go"] = p.template("go")
		made["main_test.go"] = templates.Lookup("test.go.tmpl")
	}
	contents, err := support(source)
	if err != nil {
		return nil, err
	}
	for name, from := range made {
		if contents[name], err = p.render(name, from); err != nil {
			return nil, err
		}
	}
	return contents, nil
}

// template returns that of the plugin's program: the one for its encoding, or else the general one of its kind.
func (p Plugin) template(extension string) *template.Template {
	general := p.Kind + "." + extension + ".tmpl"
	return cmp.Or(templates.Lookup(p.Encoding+"-"+general), templates.Lookup(general))
}

func (p Plugin) render(name string, from *template.Template) ([]byte, error) {
	var text bytes.Buffer
	if err := from.Execute(&text, p); err != nil {
		return nil, err
	}
	if path.Ext(name) == ".go" {
		return format.Source(text.Bytes())
	}
	return text.Bytes(), nil
}

const pythonSDK = "plugins/python"

// pythonSupport returns the files that a Python plugin needs beside it.
func (p Plugin) pythonSupport(source fs.FS) (map[string][]byte, error) {
	names := []string{"vicinity.py", "vicinity.binpb"}
	if p.Kind == "model" {
		names = append(names, "vicinity_model.py", "vicinity_arrays.py")
	}
	contents := make(map[string][]byte)
	for _, name := range names {
		data, err := fs.ReadFile(source, path.Join(pythonSDK, name))
		if err != nil {
			return nil, err
		}
		contents[name] = data
	}
	return contents, nil
}

// goSupport returns the files that a Go plugin is built against, and those of its module.
func (p Plugin) goSupport(source fs.FS) (map[string][]byte, error) {
	contents := make(map[string][]byte)
	err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") || path.Dir(name) == pythonSDK {
			return err
		}
		contents[path.Join(sdk, name)], err = fs.ReadFile(source, name)
		return err
	})
	// With all that Vicinity requires already listed, the first build needs no go mod tidy.
	const module = "github.com/vicinity-evo/vicinity"
	_, requirements, _ := bytes.Cut(contents[sdk+"/go.mod"], []byte("\n"))
	contents["go.mod"] = fmt.Appendf(nil, "module example.com/%s\n%s\nrequire %s v0.0.0\n\nreplace %[3]s => ./%s\n", p.Name, requirements, module, sdk)
	contents["go.sum"] = contents[sdk+"/go.sum"]
	return contents, err
}
