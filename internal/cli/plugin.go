package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/scaffold"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/textpage"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

func pluginCommand() *cobra.Command {
	serve := &cobra.Command{
		Use:    "serve",
		Short:  "Serve the stock operators to the vicinity that started this one",
		Hidden: true,
		Args:   cobra.NoArgs,
		Run:    func(*cobra.Command, []string) { plugins.Serve(stock.Operators()...) },
	}
	return group("plugin", "Write, check and list operator plugins", newCommand(), checkCommand(), listCommand(), serve)
}

// stockCommand returns the command that serves the stock operators.
func stockCommand() ([]string, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, failed(fmt.Errorf("%w: %w", catalog.ErrStock, err))
	}
	return []string{self, "plugin", "serve"}, nil
}

// logPlugin shows a line that a plugin printed, in place of any progress bar.
func logPlugin(name, line string) {
	clearLine := ""
	if stderrIsTerminal() {
		clearLine = eraseLine()
	}
	fmt.Fprintf(os.Stderr, "%s[%s] %s\n", clearLine, name, line)
}

func newCommand() *cobra.Command {
	var p scaffold.Plugin
	cmd := &cobra.Command{
		Use:   "new DIR --kind crossover|mutation|fitness --name NAME",
		Short: "Write a small plugin that works as it is, with a test and a README",
		Example: `  vicinity plugin new wander --kind mutation --name wander
  cd wander && go build && vicinity route --plugin ./wander --mutation wander`,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New(`give one folder to write to; see "vicinity plugin new --help"`)
			}
			if slices.ContainsFunc(stock.Operators().Specs(), func(s operators.Spec) bool { return s.Name == p.Name }) {
				return fmt.Errorf("--name: a stock operator is named %q; choose another name", p.Name)
			}
			if err := p.Write(args[0]); err != nil {
				return err
			}
			edit, build := "main.go", "  go build\n"
			if p.Lang == "python" {
				edit, build = p.Program(), ""
			}
			_, err := fmt.Printf("The %s is in %s. To run it, in %s:\n%s  vicinity route --plugin ./%s --%[1]s %[6]s\n", p.Kind, edit, args[0], build, p.Program(), p.Name)
			return failed(err)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringVar(&p.Kind, "kind", "", "the `KIND` of operator: crossover, mutation or fitness")
	fs.StringVar(&p.Name, "name", "", "the `NAME` that runs choose it by")
	fs.StringVar(&p.Lang, "lang", "go", "the `LANGUAGE`: go or python")
	return cmd
}

func listCommand() *cobra.Command {
	var paths []string
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the operators, their parameters and where they come from",
		Long: `List shows the stock operators, and those of the plugins that are named, that are on
VICINITY_PLUGIN_PATH or that are in the user's plugin folder. It starts each of them,
and a plugin is a program that runs with your rights.`,
		Example: "  vicinity plugin list --plugin ./myplugin",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			offered, err := catalog.Open(ctx, catalog.Options{Stock: stock.Operators()}, pluginFiles(paths))
			if err == nil {
				offered.Discover(ctx)
				offered.Close()
			}
			if ctx.Err() != nil {
				return errInterrupted
			} else if err != nil {
				return err
			}
			var out strings.Builder
			for _, e := range offered.Entries {
				fmt.Fprintf(&out, "%s (%s; %s)\n    %s\n", e.Name, fit(e.Spec), e.Source(), e.Doc)
				for _, p := range e.Params {
					fmt.Fprintf(&out, "    %-16s %s\n", fmt.Sprintf("%s=%v", p.Name, p.Default), strings.TrimPrefix(p.Doc+"; "+p.Range(), "; "))
				}
			}
			_, err = os.Stdout.WriteString(out.String())
			printNotes(offered.Notes)
			return failed(err)
		},
	}
	cmd.Flags().StringArrayVar(&paths, "plugin", nil, "also list the plugin at `PATH`; repeatable")
	return cmd
}

// fit words what an operator is and what it works on.
func fit(s operators.Spec) string {
	text := string(s.Kind)
	if s.Kind == operators.KindProblem {
		return text
	}
	if s.Parents > 0 {
		text += " of " + textpage.Counted(s.Parents, "parent")
	}
	if s.Problem != "" {
		text += " for " + s.Problem
	}
	return text + "; " + s.Genomes() + " genomes"
}

func pluginFiles(paths []string) (files []config.File) {
	for _, path := range paths {
		files = append(files, config.File{Path: catalog.PluginPath("", path)})
	}
	return files
}
