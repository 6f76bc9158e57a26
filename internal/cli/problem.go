package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/stock"
)

const fileHelp = `FILE is an edge list or a matrix as CSV, TSV or bare numbers, or a TNTP, DIMACS,
OR-Library RCSP, SNDlib, GraphML, GML, node-link JSON or GeoJSON file. It may be
compressed with gzip, and - is standard input.`

// problemCommands returns the command of each problem that has one.
func (p Program) problemCommands() (commands []*cobra.Command) {
	for _, kind := range stock.Problems() {
		if kind.Command != nil {
			commands = append(commands, p.problemCommand(kind))
		}
	}
	return commands
}

func (p Program) problemCommand(kind *problem.Kind) *cobra.Command {
	own := kind.Command
	f := p.runFlags()
	f.config.Problem = kind.Name
	f.fileFlags = own.FileFlags
	cmd := &cobra.Command{Use: own.Use, Short: kind.Doc, Long: own.Long, Example: own.Example, Args: cobra.NoArgs}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 {
			f.config.Network.Path = args[0]
		}
		if err := f.complete(cmd.Flags()); err != nil {
			return err
		}
		return execute(cmd.Context(), f)
	}

	fs := cmd.Flags()
	fs.SortFlags = false
	if own.Flags != nil {
		own.Flags(fs, &f.config)
	}
	if kind.Experiment == nil {
		f.register(fs)
	} else {
		f.registerExperiment(fs)
	}
	if kind.Network != nil {
		cmd.Long += "\n\n" + fileHelp
		cmd.Args = optionalFile
		f.registerNetwork(fs)
	}
	offerChoices(cmd, own.Choices)
	return cmd
}

func optionalFile(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) > 1:
		return fmt.Errorf("%s takes one file, not %q; put quotes around a name that has spaces", cmd.Name(), args)
	case len(args) == 1 && args[0] == "":
		return errors.New("the file's name is empty; leave it out to solve the example")
	}
	return nil
}
