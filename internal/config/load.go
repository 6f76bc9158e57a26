package config

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/strictyaml"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Loader reads configurations. It holds what the format itself does not know.
type Loader struct {
	// Problems names those that need no plugin.
	Problems []string
	// Sections returns those that suit a problem.
	Sections func(problem string) []Section
	// PluginPath returns the path of a plugin that is named relative to a folder.
	PluginPath func(dir, name string) string
}

// A Section is the key of a part of a configuration that only some problems have.
type Section string

// The sections.
const (
	NetworkSection  Section = "network"
	NodesSection    Section = "nodes"
	InputSection    Section = "input"
	TakeoverSection Section = "takeover"
	RouteSection    Section = "route"
	FlowSection     Section = "flow"
	DesignSection   Section = "design"
	OptionsSection  Section = "options"

	initialSection Section = "initial"
	runsSection    Section = "runs"
	commandSection Section = "a command, or its variables, minimize or constraints,"
	fitnessSection Section = "maximize, on-error, cache or noisy"
	endsSection    Section = "a target or a stagnation"
)

// SearchSections returns those that suit every search.
func SearchSections() []Section { return []Section{initialSection, fitnessSection, endsSection} }

// modelSections are those that suit a simulation.
var modelSections = []Section{NetworkSection, NodesSection, initialSection, runsSection}

// Load reads a configuration, whose paths are relative to its own folder. It also reports
// whether that gives a seed.
func (l Loader) Load(path string) (cfg Config, seeded bool, err error) {
	root, err := strictyaml.Read(path, "a YAML configuration, such as the config.yaml of a run's folder", Version)
	if err != nil {
		return cfg, false, err
	}
	if cfg, err = strictyaml.Decode[Config](path, "the configuration", root); err != nil {
		return cfg, false, err
	}
	var seed struct{ Seed *uint64 }
	_ = root.Decode(&seed) // it has been decoded once
	cfg.OrderObjectives(root)
	err = l.Adopt(&cfg, path)
	return cfg, seed.Seed != nil, err
}

// Adopt checks a configuration that was decoded from a file, and makes its paths relative to that.
func (l Loader) Adopt(cfg *Config, path string) error {
	if len(cfg.Args)+len(cfg.Variables) > 0 && cfg.Model == "" {
		cfg.Problem = cmp.Or(cfg.Problem, CommandProblem)
	}
	if err := l.Check(*cfg); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	dir, plugins := filepath.Dir(path), cfg.Plugins
	cfg.Plugins = nil
	cfg.Args = anchored(cfg.Args, dir)
	_ = cfg.eachFile(func(f *File) error {
		f.Path = RelativeTo(dir, f.Path)
		return nil
	})
	for _, f := range plugins {
		cfg.Plugins = append(cfg.Plugins, File{l.PluginPath(dir, f.Path), f.SHA256})
	}
	return nil
}

// RelativeTo returns the path that a file in a folder means by one that it names.
func RelativeTo(dir, path string) string {
	if dir == "" || path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Check refuses what the flags could not have said.
func (l Loader) Check(cfg Config) error {
	suitable, what, name := l.Sections(cfg.Problem), "problem", cfg.Problem
	if cfg.Problem == CommandProblem && len(cfg.Args)+len(cfg.Variables) > 0 {
		suitable = append(SearchSections(), commandSection)
	}
	switch {
	case len(cfg.Args) > 0 && len(cfg.Variables) == 0:
		return errors.New("the command has no variables; give them, as in variables: {rate: {min: 0, max: 1}}")
	case cfg.CallTimeout != nil && *cfg.CallTimeout < 0:
		return errors.New("call-timeout is negative; give a time such as 5m, or 0s for no limit")
	case cfg.Problem == "" && cfg.Model == "":
		return fmt.Errorf("problem is missing; give %s, or the name of a plugin's; or a command and its variables; or for a simulation give a model", strings.Join(l.Problems, ", "))
	case cfg.Model == "":
	case cfg.Problem != "":
		return errors.New("a run has a problem or a model, and not both; remove one")
	case cfg.Network.Path != "":
		return fmt.Errorf("a model's network is its topology; remove the path, and give topology: %s%s", filePrefix, cfg.Network.Path)
	default:
		suitable, what, name = modelSections, "model", cfg.Model
	}
	for _, part := range []struct {
		key   Section
		value any
	}{
		{NetworkSection, cfg.Network}, {NodesSection, cfg.Nodes}, {InputSection, cfg.Input}, {TakeoverSection, cfg.Takeover},
		{RouteSection, cfg.Route}, {FlowSection, cfg.Flow}, {DesignSection, cfg.Design}, {OptionsSection, cfg.Options},
		{initialSection, cfg.Initial}, {runsSection, cfg.Runs},
		{commandSection, cfg.Command}, {fitnessSection, Fitness{cfg.Maximize, cfg.OnError, cfg.Cache, cfg.Noisy, nil}},
		{endsSection, Limits{Target: cfg.Limits.Target, Stagnation: cfg.Limits.Stagnation}},
	} {
		if !slices.Contains(suitable, part.key) && !reflect.ValueOf(part.value).IsZero() {
			return fmt.Errorf("%s does not apply to the %s %q; remove it, or correct the %[2]s", part.key, what, name)
		}
	}
	switch d := cfg.Network.Direction; {
	case d != "" && d != network.Directed && d != network.Undirected:
		return suggest.Unknown("network", "direction", string(d), []string{string(network.Directed), string(network.Undirected)})
	case cfg.Limits.Time < 0:
		return fmt.Errorf("time must be above 0, not %v", cfg.Limits.Time)
	case slices.ContainsFunc(cfg.Plugins, func(f File) bool { return f.Path == "" }):
		return errors.New("a plugin has no path; give one")
	}
	return nil
}
