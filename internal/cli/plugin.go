package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/plugins"
)

func pluginCommand() *cobra.Command {
	serve := &cobra.Command{
		Use:    "serve",
		Short:  "Serve the stock operators to the vicinity that started this one",
		Hidden: true,
		Args:   cobra.NoArgs,
		Run:    func(*cobra.Command, []string) { plugins.Serve(job.Stock()...) },
	}
	return group("plugin", "Work with operator plugins", listCommand(), serve)
}

func listCommand() *cobra.Command {
	var paths []string
	cmd := &cobra.Command{
		Use:     "list",
		Short:   "List the operators, their parameters and where they come from",
		Example: "  vicinity plugin list --plugin ./myplugin",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			catalog, err := job.OpenCatalog(ctx, nil, paths)
			if err != nil && ctx.Err() != nil {
				return errInterrupted
			} else if err != nil {
				return err
			}
			catalog.Close()
			var out strings.Builder
			for _, e := range catalog.Entries {
				fmt.Fprintf(&out, "%s (%s; %s genomes; %s)\n    %s\n", e.Name, e.Kind, e.Genomes(), e.Source(), e.Doc)
				for _, p := range e.Params {
					fmt.Fprintf(&out, "    %-16s %s\n", fmt.Sprintf("%s=%v", p.Name, p.Default), p.Doc)
				}
			}
			_, err = os.Stdout.WriteString(out.String())
			return failed(err)
		},
	}
	cmd.Flags().StringArrayVar(&paths, "plugin", nil, "also list the plugin at `PATH`; repeatable")
	return cmd
}
