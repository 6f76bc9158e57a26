package cli

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/cli/listing"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

const foundPlugins = `It includes the plugins that are named, that are on VICINITY_PLUGIN_PATH or that are in the
user's plugin folder. It starts each of them, and a plugin is a program that runs with your rights.`

func (p Program) listCommand() *cobra.Command {
	var (
		paths  []string
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the algorithms, problems, models and operators, with their parameters",
		Long:  "List shows all that a run can choose by name.\n\n" + foundPlugins,
		Example: `  vicinity list
  vicinity list --plugin ./myplugin --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			offered, err := p.survey(cmd.Context(), paths)
			if err != nil {
				return err
			}
			defer printNotes(offered.Notes)
			l := listing.Of(p.Extension, offered)
			if asJSON {
				return failed(disk.JSON(l)(os.Stdout))
			}
			_, err = fmt.Print(l)
			return failed(err)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON, and nothing else")
	cmd.Flags().StringArrayVar(&paths, "plugin", nil, "also list the plugin at `PATH`; repeatable")
	return cmd
}

func (p Program) pluginListCommand() *cobra.Command {
	var paths []string
	cmd := &cobra.Command{
		Use:     "list",
		Short:   "List the operators, their parameters and where they come from",
		Long:    "List shows the operators of every kind.\n\n" + foundPlugins,
		Example: "  vicinity plugin list --plugin ./myplugin",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			offered, err := p.survey(cmd.Context(), paths)
			if err != nil {
				return err
			}
			defer printNotes(offered.Notes)
			for _, e := range offered.Entries {
				if _, err := fmt.Print(listing.Operator(p.Extension, e)); err != nil {
					return failed(err)
				}
			}
			return nil
		},
	}
	cmd.Flags().StringArrayVar(&paths, "plugin", nil, "also list the plugin at `PATH`; repeatable")
	return cmd
}

// survey returns the closed catalog of the program, of some plugins, and of those that are found.
func (p Program) survey(ctx context.Context, paths []string) (*catalog.Catalog, error) {
	ctx, stop := interruptible(ctx)
	defer stop()
	offered, err := catalog.Open(ctx, catalog.Options{Stock: p.Extension.AllOperators(), GivesWay: p.Extension.GivesWay}, pluginFiles(paths))
	if err == nil {
		offered.Discover(ctx)
		offered.Close()
	}
	if ctx.Err() != nil {
		return nil, errInterrupted
	}
	return offered, err
}
