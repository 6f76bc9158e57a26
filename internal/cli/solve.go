package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
)

func (p Program) solveCommand() *cobra.Command {
	f := p.runFlags()
	cmd := &cobra.Command{
		Use:   "solve PROBLEM [FILE]",
		Short: "Solve a problem by its name, stock or a plugin's",
		Long: `Solve runs a problem that "vicinity list" shows, or that a plugin brings. FILE is the input of
a problem that reads one. A problem's parameters are set as in --set problem.dimensions=30.

A problem that has a command of its own takes that command's flags here too.`,
		Example: `  vicinity solve rastrigin --plugin ./rastrigin --set problem.dimensions=30
  vicinity solve knapsack items.csv --plugin ./knapsack.py --algorithm priga
  vicinity solve route roads.csv --from A --to B`,
		ValidArgsFunction: p.completeProblem,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := readProblem(&f.config, args); err != nil {
				return err
			}
			if err := f.complete(cmd.Flags()); err != nil {
				return err
			}
			return execute(cmd.Context(), f)
		},
	}
	cmd.Flags().SortFlags = false
	f.register(cmd.Flags())
	for _, own := range p.problemCommands() {
		own.Example = strings.ReplaceAll(own.Example, "vicinity "+own.Name(), "vicinity solve "+own.Name())
		cmd.AddCommand(own)
	}
	return cmd
}

// readProblem takes the problem and its input from the arguments.
func readProblem(cfg *config.Config, args []string) error {
	switch {
	case len(args) == 0 || args[0] == "":
		return errors.New(`solve takes the name of a problem; "vicinity list" shows them`)
	case len(args) > 2:
		return fmt.Errorf("solve takes a problem and one file, not %q; put quotes around a name that has spaces", args)
	}
	cfg.Problem = args[0]
	if len(args) == 1 {
		return nil
	}
	switch {
	case !slices.Contains(stock.Problem(cfg.Problem).Sections, config.InputSection):
		return fmt.Errorf("the problem %s reads no file; leave out %q", cfg.Problem, args[1])
	case args[1] == "" || args[1] == config.Stdin:
		return errors.New("the file's name is empty or -; give a path, or leave it out")
	}
	cfg.Input.Path = args[1]
	return nil
}

// completeProblem offers the problems that have no command, and then files.
func (p Program) completeProblem(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var names []string
	for _, kind := range stock.Problems() {
		if kind.Command == nil {
			names = append(names, cobra.CompletionWithDesc(kind.Name, kind.Doc))
		}
	}
	for _, spec := range p.Extension.AllOperators().Specs() {
		if spec.Kind == operators.KindProblem {
			names = append(names, cobra.CompletionWithDesc(spec.Name, spec.Doc))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
