package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// ErrStock marks a failure to start the stock plugin, which is the one error of
// [Job.Prepare] that the user's input is not to blame for.
var ErrStock = errors.New("the stock operators did not start; --in-process runs them without a second process")

// A Catalog is the operators that a run can choose from: the stock ones and
// those of its plugins.
type Catalog struct {
	Entries []Entry

	providers []operators.Provider
	running   []*host.Plugin
}

// An Entry is an operator and where it comes from.
type Entry struct {
	operators.Spec
	Plugin string // its path; empty for a stock operator
}

// OpenCatalog starts the plugins at the paths, and the stock plugin if it has a
// command. Two operators of one name are an error. The caller must close the
// catalog.
func OpenCatalog(ctx context.Context, stockCommand, paths []string) (*Catalog, error) {
	c := &Catalog{}
	if err := c.open(ctx, stockCommand, paths); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Catalog) open(ctx context.Context, stockCommand, paths []string) error {
	var stock operators.Provider = Stock()
	if len(stockCommand) > 0 {
		p, err := host.Start(ctx, stockCommand[0], stockCommand[1:]...)
		if err != nil {
			return fmt.Errorf("%w: %w", ErrStock, err)
		}
		c.running, stock = append(c.running, p), p
	}
	if err := c.add(stock, ""); err != nil {
		return err
	}
	for _, path := range paths {
		p, err := host.Start(ctx, path)
		if err != nil {
			return err
		}
		c.running = append(c.running, p)
		if err := c.add(p, path); err != nil {
			return err
		}
	}
	return nil
}

func (c *Catalog) add(p operators.Provider, path string) error {
	c.providers = append(c.providers, p)
	for _, spec := range p.Specs() {
		if other, ok := c.find(spec.Name); ok {
			return fmt.Errorf("--plugin %s: the name of its operator %q is taken by %s; rename the operator, or load the plugin once",
				path, spec.Name, other.Source())
		}
		c.Entries = append(c.Entries, Entry{spec, path})
	}
	return nil
}

// Source says where the operator comes from.
func (e Entry) Source() string { return cmp.Or(e.Plugin, "stock") }

func (c *Catalog) find(name string) (Entry, bool) {
	i := slices.IndexFunc(c.Entries, func(e Entry) bool { return e.Name == name })
	if i < 0 {
		return Entry{}, false
	}
	return c.Entries[i], true
}

// choose returns the named operator if it can play the role on the problem. If
// it could in the encoding of one of the other presets, the error says so.
func (c *Catalog) choose(role operators.Role, name string, problem operators.Problem, presets map[string]operators.Encoding) (Entry, error) {
	var ofKind, fitting []string
	for _, e := range c.Entries {
		if e.Kind == role.Kind && (e.Problem == "" || e.Problem == problem.Name) {
			ofKind = append(ofKind, e.Name)
		}
		if e.Fits(role, problem) == nil {
			fitting = append(fitting, e.Name)
		}
	}
	e, ok := c.find(name)
	if !ok {
		return e, fmt.Errorf("%w; --plugin loads others", unknown("--"+role.Name, "operator", name, ofKind))
	}
	err := e.Fits(role, problem)
	if err == nil {
		return e, nil
	}
	remedy := "choose from " + quoted(fitting)
	if e.Parents != 0 && e.Parents != role.Parents && role.Parents != 2 {
		remedy = fmt.Sprintf("give --set parents=%d", e.Parents)
	}
	for _, other := range slices.Sorted(maps.Keys(presets)) {
		if problem.Encoding = presets[other]; e.Fits(role, problem) == nil {
			remedy += ", or use --preset " + other
		}
	}
	return e, fmt.Errorf("--%s: %w; %s", role.Name, err, remedy)
}

// idle returns a note for each plugin of which no operator is chosen.
func (c *Catalog) idle(chosen map[string]string) []string {
	names := slices.Collect(maps.Values(chosen))
	used := map[string]bool{"": true}
	for _, e := range c.Entries {
		used[e.Plugin] = used[e.Plugin] || slices.Contains(names, e.Name)
	}
	var notes []string
	for _, e := range c.Entries {
		if !used[e.Plugin] {
			used[e.Plugin] = true
			notes = append(notes, fmt.Sprintf("no operator of plugin %s is in use; choose one, as in --%s %s", e.Plugin, e.Kind, e.Name))
		}
	}
	return notes
}

// Close ends the plugins' processes.
func (c *Catalog) Close() {
	for _, p := range c.running {
		p.Close()
	}
}
