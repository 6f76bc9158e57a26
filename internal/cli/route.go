package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
)

func routeCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "route [FILE] --from A --to B",
		Short: "Find the best route between two nodes",
		Long: `Route evolves the best route between two nodes of a network, and says how far it
is from the exact answer. FILE is a CSV edge list, a TNTP network or a DIMACS .gr
graph. Without FILE, it solves a built-in example.`,
		Example: `  vicinity route
  vicinity route roads.csv --from Harbour --to Lighthouse --minimize time
  vicinity route --preset paper --topology ring:50 --set learning=local --seed 1`,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) > 1:
				return fmt.Errorf("route takes one file, not %q; put quotes around a name that has spaces", args)
			case len(args) == 1 && args[0] == "":
				return errors.New("the file's name is empty; leave it out to solve the example")
			case len(args) == 1:
				f.config.Network.Path = args[0]
			}
			if err := f.complete(cmd.Flags()); err != nil {
				return err
			}
			return solve(cmd.Context(), &f)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringVar(&f.config.Route.From, "from", "", "the `NODE` at which the route starts")
	fs.StringVar(&f.config.Route.To, "to", "", "the `NODE` at which it ends")
	fs.StringSliceVar(&f.config.Route.Minimize, "minimize", nil, "the column `COL` whose sum is minimised, or hops; needed if there are several")
	f.register(fs)
	return cmd
}
