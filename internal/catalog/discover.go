package catalog

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
)

const pathVariable = "VICINITY_PLUGIN_PATH"

// A find is a program in one of the places where plugins are looked for.
type find struct{ path, by string }

// search returns the programs that VICINITY_PLUGIN_PATH lists, or that are in the folders
// that it lists or in the user's plugin folder. It skips a relative entry, which would make
// what is run depend on the working folder.
func search() (finds []find, notes []string) {
	look := func(place, by string) {
		paths := []string{place}
		if entries, err := os.ReadDir(place); err == nil {
			paths = nil
			for _, e := range entries {
				paths = append(paths, filepath.Join(place, e.Name()))
			}
		}
		for _, path := range paths {
			if _, err := exec.LookPath(path); err == nil && !strings.HasPrefix(filepath.Base(path), ".") {
				finds = append(finds, find{path, by})
			}
		}
	}
	for _, place := range filepath.SplitList(os.Getenv(pathVariable)) {
		switch _, err := os.Stat(place); {
		case place == "":
		case !filepath.IsAbs(place):
			notes = append(notes, fmt.Sprintf("%s has the relative path %q, which is skipped; give it in full", pathVariable, place))
		case err != nil:
			notes = append(notes, fmt.Sprintf("an entry of %s is skipped: %v", pathVariable, err))
		default:
			look(place, pathVariable)
		}
	}
	if dir, err := os.UserConfigDir(); err == nil && filepath.IsAbs(dir) {
		look(filepath.Join(dir, "vicinity", "plugins"), "the user's plugin folder")
	}
	return finds, notes
}

// PluginPath returns the path of a plugin that is named relative to a folder. A bare name
// that is not there may be that of a plugin in the places where they are looked for.
func PluginPath(dir, name string) string {
	path := config.RelativeTo(dir, name)
	if _, err := os.Stat(path); err == nil || filepath.Base(name) != name {
		return path
	}
	finds, _ := search()
	if i := slices.IndexFunc(finds, func(f find) bool { return filepath.Base(f.path) == name }); i >= 0 {
		return finds[i].path
	}
	return path
}

// Discover starts and adds the plugins that are found without being asked for. One that does
// not start, and a name that is taken, are only noted, so that a stray file stops no run. Stock operators give way
// only to those of the wanted names.
func (c *Catalog) Discover(ctx context.Context, wanted ...string) {
	finds, notes := search()
	c.Notes = append(c.Notes, notes...)
	for _, f := range finds {
		// A link to a plugin, or a copy of it, is the same plugin.
		pinned, err := config.File{Path: f.path}.Pin()
		if pinned.SHA256 != "" && slices.ContainsFunc(c.Entries, func(e Entry) bool { return e.pinned.SHA256 == pinned.SHA256 }) {
			continue
		}
		s, err := c.start(ctx, f.path, pinned, err)
		if err != nil {
			c.Notes = append(c.Notes, fmt.Sprintf("a program found by %s is skipped: %v", f.by, err))
			continue
		}
		s.foundBy = f.by
		for _, spec := range s.provider.Specs() {
			if slices.Contains(wanted, spec.Name) {
				c.makeWay(spec)
			}
			if other, taken := c.namesake(spec); taken && !c.GivesWay(other) {
				c.Notes = append(c.Notes, fmt.Sprintf("the name of the operator %q of %s is taken by %s", spec.Name, f.path, other.Source()))
			}
			c.Entries = append(c.Entries, Entry{spec, s})
		}
	}
}
