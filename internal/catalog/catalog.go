// Package catalog knows which operators are on offer, and from where. It starts and ends their plugins.
package catalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// A Catalog is the operators that a run can choose from: the stock ones and
// those of its plugins.
type Catalog struct {
	Entries []Entry
	Notes   []string
	Asked   []Asked

	options Options
	stock   *source
	running []*host.Plugin
}

// Options say what a catalog has besides its files, and how it runs plugins.
type Options struct {
	Stock operators.Set
	// GivesWay reports whether the stock operator of a name leaves that to a plugin's.
	GivesWay func(name string) bool
	// StockCommand starts a plugin that serves Stock. If it is empty, those run in this process.
	StockCommand []string
	// Attach holds the sockets of plugins that are under a debugger.
	Attach []string
	// CallTimeout is the longest that a plugin's operator may take over a call.
	CallTimeout time.Duration
	// Log, if not nil, is given each line that a plugin prints, from any goroutine.
	Log func(plugin, line string)
}

func (o Options) logger(plugin string) func(string) {
	if o.Log == nil {
		return nil
	}
	return func(line string) { o.Log(plugin, line) }
}

// An Entry is an operator and where it comes from.
type Entry struct {
	operators.Spec
	*source
}

type source struct {
	provider operators.Provider
	path     string // as it was given or found; empty for a stock or an attached operator
	pinned   config.File
	attached bool
	foundBy  string // empty if it was asked for
}

// Provider returns what runs the operator.
func (s *source) Provider() operators.Provider { return s.provider }

// Discovered reports whether the operator's plugin was found without being asked for.
func (s *source) Discovered() bool { return s.foundBy != "" }

// Source says where the operator comes from.
func (s *source) Source() string {
	switch {
	case s.attached:
		return "attached"
	case s.foundBy != "":
		return s.path + ", by " + s.foundBy
	}
	return cmp.Or(s.path, "stock")
}

// Open attaches to the plugins that are under a debugger, and starts the files. Two operators of one name
// are an error. The caller must close the catalog.
func Open(ctx context.Context, options Options, files []config.File) (*Catalog, error) {
	c := &Catalog{options: options}
	if err := c.open(ctx, files); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Catalog) open(ctx context.Context, files []config.File) error {
	stock := &source{provider: c.options.Stock}
	if len(c.options.StockCommand) > 0 {
		stock.provider = newStockPlugin(ctx, c.options)
	}
	c.stock = stock
	sources := []*source{stock}
	for _, socket := range c.options.Attach {
		p, err := host.Attach(ctx, socket)
		if err != nil {
			return fmt.Errorf("--attach: %w", err)
		}
		c.running = append(c.running, p)
		sources = append(sources, &source{provider: p, attached: true})
	}
	for _, f := range files {
		pinned, err := f.Pin()
		s, err := c.start(ctx, f.Path, pinned, err)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(sources, s.yieldsTo) {
			c.Notes = append(c.Notes, fmt.Sprintf("an attached plugin takes the place of %s", s.path))
			continue
		}
		sources = append(sources, s)
	}

	for _, s := range sources {
		for _, spec := range s.provider.Specs() {
			if s != stock {
				c.makeWay(spec)
			}
			if other, ok := c.namesake(spec); ok {
				return fmt.Errorf("plugin %s: the name of its operator %q is taken by %s; rename the operator, or load the plugin once",
					s.Source(), spec.Name, other.Source())
			}
			c.Entries = append(c.Entries, Entry{spec, s})
		}
	}
	return nil
}

// Add offers the operators of a provider that is no plugin. They come before any others of their names.
func (c *Catalog) Add(p operators.Provider) {
	s := &source{provider: p}
	for _, spec := range p.Specs() {
		c.Entries = slices.Insert(c.Entries, 0, Entry{spec, s})
	}
}

// IsStock reports whether an entry is the program's own.
func (c *Catalog) IsStock(e Entry) bool { return e.source == c.stock }

// GivesWay reports whether an entry is a stock one that a plugin's namesake would replace.
func (c *Catalog) GivesWay(e Entry) bool { return c.IsStock(e) && c.options.GivesWay(e.Name) }

// makeWay removes the stock operator that gives way to another, and with a problem its own operators.
func (c *Catalog) makeWay(spec operators.Spec) {
	c.Entries = slices.DeleteFunc(c.Entries, func(e Entry) bool {
		return (e.clashes(spec) || spec.Kind == operators.KindProblem && e.Problem == spec.Name) && c.GivesWay(e)
	})
}

// yieldsTo reports whether the other is this plugin under a debugger, to judge by a name.
func (s *source) yieldsTo(other *source) bool {
	return other.attached && slices.ContainsFunc(other.provider.Specs(), func(a operators.Spec) bool {
		return slices.ContainsFunc(s.provider.Specs(), func(b operators.Spec) bool { return a.Name == b.Name })
	})
}

// start runs the plugin at a path, given the outcome of pinning it. One that is not the
// pinned file is never run.
func (c *Catalog) start(ctx context.Context, path string, pinned config.File, pinErr error) (*source, error) {
	if errors.Is(pinErr, config.ErrChanged) {
		return nil, fmt.Errorf("plugin %w", pinErr)
	}
	p, err := host.Start(ctx, path, host.Options{Timeout: c.options.CallTimeout, Log: c.options.logger(filepath.Base(path))})
	if err != nil { // which says more of a missing file than pinErr does
		return nil, err
	}
	c.running = append(c.running, p)
	return &source{provider: p, path: path, pinned: pinned}, pinErr
}

// Find returns the first operator of a name that is not a model. Models have names of their own.
func (c *Catalog) Find(name string) (Entry, bool) { return c.namesake(operators.Spec{Name: name}) }

// FindModel returns the first model of a name.
func (c *Catalog) FindModel(name string) (Entry, bool) {
	return c.namesake(operators.Spec{Name: name, Kind: operators.KindModel})
}

func (c *Catalog) namesake(spec operators.Spec) (Entry, bool) {
	i := slices.IndexFunc(c.Entries, func(e Entry) bool { return e.clashes(spec) })
	if i < 0 {
		return Entry{}, false
	}
	return c.Entries[i], true
}

// clashes reports whether a user could not tell the entry from another operator.
func (e Entry) clashes(other operators.Spec) bool {
	return e.Name == other.Name && (e.Kind == operators.KindModel) == (other.Kind == operators.KindModel)
}

// Names returns those of the operators of a kind.
func (c *Catalog) Names(kind operators.Kind) (names []string) {
	for _, e := range c.Entries {
		if e.Kind == kind {
			names = append(names, e.Name)
		}
	}
	return names
}

// Close ends the plugins' processes.
func (c *Catalog) Close() {
	for _, p := range c.running {
		p.Close()
	}
	if p, ok := c.stock.provider.(*stockPlugin); ok {
		p.close()
	}
}
