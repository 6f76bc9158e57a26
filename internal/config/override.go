package config

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// Override returns a file's configuration with what flags have set in its place, but for the problem, the
// seed and the faults, of which zero is a value. The notes say which plugins have been replaced.
func (cfg Config) Override(flags Config) (_ Config, notes []string) {
	cfg.Preset = cmp.Or(flags.Preset, cfg.Preset)
	cfg.Algorithm = cmp.Or(flags.Algorithm, cfg.Algorithm)
	if flags.Topology != "" {
		cfg.Topology = flags.Topology
		cfg.TopologySHA256 = ""
	}
	cfg.Schedule = cmp.Or(flags.Schedule, cfg.Schedule)
	cfg.Limits = flags.Limits.Or(cfg.Limits)
	cfg.Initial = cmp.Or(flags.Initial, cfg.Initial)
	cfg.OnError = cmp.Or(flags.OnError, cfg.OnError)
	cfg.Cache = cfg.Cache || flags.Cache
	cfg.Noisy = cfg.Noisy || flags.Noisy
	for _, name := range flags.Maximize {
		if !slices.Contains(cfg.Maximize, name) {
			cfg.Maximize = append(slices.Clip(cfg.Maximize), name)
		}
	}
	cfg.Runs = cmp.Or(flags.Runs, cfg.Runs)
	cfg.Front.Known = cmp.Or(flags.Front.Known, cfg.Front.Known)
	cfg.Front.MostSolutions = cmp.Or(flags.Front.MostSolutions, cfg.Front.MostSolutions)
	if flags.Front.ReferencePoint != nil {
		cfg.Front.ReferencePoint = flags.Front.ReferencePoint
	}

	set := make(map[string]any)
	for key, value := range cfg.Set {
		// The parameters of an operator go when it does.
		role, _, _ := strings.Cut(key, ".")
		if cmp.Or(flags.Operators[role], cfg.Operators[role]) == cfg.Operators[role] {
			set[key] = value
		}
	}
	maps.Copy(set, flags.Set)
	cfg.Set = set
	chosen := make(map[string]string)
	maps.Copy(chosen, cfg.Operators)
	maps.Copy(chosen, flags.Operators)
	cfg.Operators = chosen

	// A plugin of the same file name is another build or place of it, unless several are.
	for _, f := range flags.Plugins {
		same := func(old File) bool { return disk.Same(old.Path, f.Path) }
		namesakes := slices.DeleteFunc(slices.Clone(cfg.Plugins), func(old File) bool { return filepath.Base(old.Path) != filepath.Base(f.Path) })
		if len(namesakes) == 1 && !slices.ContainsFunc(cfg.Plugins, same) {
			notes = append(notes, fmt.Sprintf("--plugin %s takes the place of %s", f.Path, namesakes[0].Path))
			same = func(old File) bool { return old == namesakes[0] }
		}
		cfg.Plugins = slices.DeleteFunc(cfg.Plugins, same)
	}
	cfg.Plugins = append(cfg.Plugins, flags.Plugins...)
	return cfg, notes
}
