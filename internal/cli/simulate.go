package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/operators"
)

func (p Program) simulateCommand() *cobra.Command {
	f := p.runFlags()
	cmd := &cobra.Command{
		Use:   "simulate MODEL",
		Short: "Run an agent simulation, of a stock model or a plugin's",
		Long: `Simulate runs a model that "vicinity list" shows, or that a plugin brings. Each model has its own
default topology, schedule and number of generations.

With --out, history.csv has the model's measures in each generation, and cells.csv the last
state of each cell, in the form that --initial reads. With --runs, those files, the exports,
the trace and the live page follow the first run.`,
		Example: `  vicinity simulate life --watch --paused
  vicinity simulate dilemma --set model.b=1.6 --export dilemma.gif
  vicinity simulate moran --topology star:12 --set model.r=2 --runs 1000
  vicinity simulate sir --topology file:contacts.csv --nodes people.csv --out outbreak`,
		ValidArgsFunction: p.completeModel,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0 || args[0] == "":
				return errors.New(`simulate takes the name of a model, as in "vicinity simulate life"; "vicinity list" shows them`)
			case len(args) > 1:
				return fmt.Errorf("simulate takes one model, not %q; give a network with --topology file:PATH, and a first state with --initial", args)
			}
			f.config.Model = args[0]
			if err := f.complete(cmd.Flags()); err != nil {
				return err
			}
			return execute(cmd.Context(), f)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringArrayVar(&f.set, "set", nil, "set a parameter of the model, as `model.NAME=VALUE`; repeatable")
	f.registerInitial(fs)
	f.registerSimulation(fs)
	f.registerPopulation(fs)
	fs.Lookup("schedule").Usage = scheduleUsage + " (default: the model's, which is mostly sync)"
	f.registerPlugins(fs)
	f.registerPlacement(fs)
	f.registerHosts(fs)
	f.registerOutput(fs)
	f.registerExport(fs)
	fs.StringVar(&f.config.Nodes.Path, "nodes", "", "a `FILE` of the nodes of a topology's network, with their labels, coordinates or first states")
	f.registerReading(fs)
	return cmd
}

func (p Program) completeModel(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, spec := range p.Extension.AllOperators().Specs() {
		if spec.Kind == operators.KindModel && len(args) == 0 {
			names = append(names, cobra.CompletionWithDesc(spec.Name, spec.Doc))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
