package job

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/strictyaml"
	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/internal/takeover"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// Load reads a configuration, whose paths are relative to its own folder. It also reports
// whether that gives a seed.
func Load(path string) (cfg Config, seeded bool, err error) {
	root, err := strictyaml.Read(path, "a YAML configuration, such as the config.yaml of a run's folder", configVersion)
	if err != nil {
		return cfg, false, err
	}
	if cfg, err = strictyaml.Decode[Config](path, "the configuration", root); err != nil {
		return cfg, false, err
	}
	var seed struct{ Seed *uint64 }
	_ = root.Decode(&seed) // it has been decoded once
	return cfg, seed.Seed != nil, cfg.Adopt(path)
}

// Adopt checks a configuration that was decoded from a file, and makes its paths relative to that.
func (cfg *Config) Adopt(path string) error {
	if err := cfg.check(); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	dir, plugins := filepath.Dir(path), cfg.Plugins
	cfg.Plugins = nil
	_ = cfg.eachFile(func(f *File) error {
		f.Path = relativeTo(dir, f.Path)
		return nil
	})
	for _, f := range plugins {
		cfg.Plugins = append(cfg.Plugins, File{PluginPath(dir, f.Path), f.SHA256})
	}
	return nil
}

// check refuses what the flags could not have said.
func (cfg Config) check() error {
	stock := slices.Contains([]string{route.Name, flow.Name, design.Name}, cfg.Problem)
	for _, part := range []struct {
		key   string
		value any
		suits bool
	}{
		{"network", cfg.Network, stock}, {"nodes", cfg.Nodes, stock}, {"input", cfg.Input, !stock && cfg.Problem != takeover.Name},
		{"takeover", cfg.Takeover, cfg.Problem == takeover.Name},
		{"route", cfg.Route, cfg.Problem == route.Name}, {"flow", cfg.Flow, cfg.Problem == flow.Name}, {"design", cfg.Design, cfg.Problem == design.Name},
	} {
		if !part.suits && cfg.Problem != "" && !reflect.ValueOf(part.value).IsZero() {
			return fmt.Errorf("%s does not apply to the problem %q; remove it, or correct the problem", part.key, cfg.Problem)
		}
	}
	switch d := cfg.Network.Direction; {
	case cfg.Problem == "":
		return errors.New("problem is missing; give route, flow, design, takeover, or the name of a plugin's")
	case d != "" && d != network.Directed && d != network.Undirected:
		return suggest.Unknown("network", "direction", string(d), []string{string(network.Directed), string(network.Undirected)})
	case cfg.Limits.Time < 0:
		return fmt.Errorf("time must be above 0, not %v", cfg.Limits.Time)
	case slices.ContainsFunc(cfg.Plugins, func(f File) bool { return f.Path == "" }):
		return errors.New("a plugin has no path; give one")
	}
	return nil
}
