package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/stock"
)

func (p Program) runCommand() *cobra.Command {
	f := p.runFlags()
	cmd := &cobra.Command{
		Use:   "run CONFIG.yaml",
		Short: "Run a configuration, of a problem or a model, stock or a plugin's",
		Long: `Run solves the problem, or simulates the model, that a YAML file describes. The config.yaml of
a run's folder repeats that run. Flags take the place of what the file says.

A configuration can name plugins and a command, which are programs that run with your rights.`,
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
			f.override(cfg, cmd.Flags())
			if err := stock.Loader().Check(f.config); err != nil {
				return err
			}
			f.configFile = args[0]
			return execute(cmd.Context(), f)
		},
	}
	cmd.Flags().SortFlags = false
	f.register(cmd.Flags())
	f.registerSimulation(cmd.Flags())
	cmd.Flags().StringVar(&f.caller, "caller", "", "ask the calling program for the fitness, and write the result to `FILE`")
	cmd.Flags().BoolVar(&f.place.Batched, "caller-batches", false, "that program gains from long batches")
	for _, name := range []string{"caller", "caller-batches"} { // which are for the Python package
		cmd.Flags().Lookup(name).Hidden = true
	}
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

// override puts what the flags have set in the place of what a file says, and makes that the configuration.
func (f *runFlags) override(file config.Config, fs *pflag.FlagSet) {
	var notes []string
	f.config, notes = file.Override(f.config)
	printNotes(notes)
	// It decides which of a command's calls fail, so a resume needs it.
	if fs.Changed("call-timeout") && (f.config.CallTimeout != nil || len(f.config.Args) > 0) {
		f.config.CallTimeout = &f.place.CallTimeout
	}
}
