package cli

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/disk"
	"github.com/vicinity-evo/vicinity/internal/stock"
)

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run CONFIG.yaml",
		Short: "Run a configuration, of a network problem or of a plugin's own",
		Long: `Run solves the problem that a YAML file describes. The config.yaml of a run's folder
repeats that run. Flags take the place of what the file says.

A configuration can name plugins, which are programs that run with your rights.`,
		Example: `  vicinity run runs/1/config.yaml
  vicinity run rastrigin.yaml --seed 2 --set problem.dimensions=30`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("run takes the path of one configuration, not %d; see \"vicinity run --help\"", len(args))
			}
			if err := f.complete(cmd.Flags()); err != nil {
				return err
			}
			cfg, seeded, err := stock.Loader().Load(args[0])
			if err != nil {
				return err
			}
			if !seeded || cmd.Flags().Changed("seed") {
				cfg.Seed = f.config.Seed
			}
			overrideFaults(&cfg.Faults, f.config.Faults, cmd.Flags().Changed)
			f.config, f.configFile = override(cfg, f.config), args[0]
			return solve(cmd.Context(), &f)
		},
	}
	cmd.Flags().SortFlags = false
	f.register(cmd.Flags())
	return cmd
}

// overrideFaults asks which flags were given, since a zero lifts a fault.
func overrideFaults(f *config.Faults, flags config.Faults, given func(string) bool) {
	if given("loss") {
		f.Loss = flags.Loss
	}
	if given("delay") {
		f.Delay = flags.Delay
	}
	if given("failure") {
		f.Failure = flags.Failure
	}
	f.Downtime = cmp.Or(flags.Downtime, f.Downtime)
}

// override returns a file's configuration with what flags have set in its place.
func override(cfg, flags config.Config) config.Config {
	cfg.Preset, cfg.Algorithm = cmp.Or(flags.Preset, cfg.Preset), cmp.Or(flags.Algorithm, cfg.Algorithm)
	if flags.Topology != "" {
		cfg.TopologySHA256 = ""
	}
	cfg.Topology, cfg.Schedule = cmp.Or(flags.Topology, cfg.Topology), cmp.Or(flags.Schedule, cfg.Schedule)
	cfg.Limits = cmp.Or(flags.Limits, cfg.Limits)
	for key, value := range cfg.Set {
		// The parameters of an operator go when it does.
		role, _, _ := strings.Cut(key, ".")
		if _, given := flags.Set[key]; !given && cmp.Or(flags.Operators[role], cfg.Operators[role]) == cfg.Operators[role] {
			flags.Set[key] = value
		}
	}
	chosen := make(map[string]string)
	maps.Copy(chosen, cfg.Operators)
	maps.Copy(chosen, flags.Operators)
	cfg.Operators, cfg.Set = chosen, flags.Set

	// A plugin of the same file name is another build or place of it, unless several are.
	for _, f := range flags.Plugins {
		same := func(old config.File) bool { return disk.Same(old.Path, f.Path) }
		namesakes := slices.DeleteFunc(slices.Clone(cfg.Plugins), func(old config.File) bool { return filepath.Base(old.Path) != filepath.Base(f.Path) })
		if len(namesakes) == 1 && !slices.ContainsFunc(cfg.Plugins, same) {
			printNotes([]string{fmt.Sprintf("--plugin %s takes the place of %s", f.Path, namesakes[0].Path)})
			same = func(old config.File) bool { return old == namesakes[0] }
		}
		cfg.Plugins = slices.DeleteFunc(cfg.Plugins, same)
	}
	cfg.Plugins = append(cfg.Plugins, flags.Plugins...)
	return cfg
}
