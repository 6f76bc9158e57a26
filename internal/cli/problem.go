package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
)

const fileHelp = `FILE is an edge list or a matrix as CSV, TSV or bare numbers, or a TNTP, DIMACS,
OR-Library RCSP, SNDlib, GraphML, GML, node-link JSON or GeoJSON file. It may be
compressed with gzip, and - is standard input.`

// problemCommand completes a command that solves the problem it is named after.
// Own registers the problem's flags, which come first in the help.
func problemCommand(cmd *cobra.Command, own func(*pflag.FlagSet, *config.Config)) *cobra.Command {
	f := runFlags{config: config.Config{Problem: cmd.Name()}}
	cmd.Long += "\n\n" + fileHelp
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) > 1:
			return fmt.Errorf("%s takes one file, not %q; put quotes around a name that has spaces", cmd.Name(), args)
		case len(args) == 1 && args[0] == "":
			return errors.New("the file's name is empty; leave it out to solve the example")
		case len(args) == 1:
			f.config.Network.Path = args[0]
		}
		if err := f.complete(cmd.Flags()); err != nil {
			return err
		}
		return solve(cmd.Context(), &f)
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	own(fs, &f.config)
	f.register(fs)
	f.registerNetwork(fs)
	return cmd
}

func routeCommand() *cobra.Command {
	return problemCommand(&cobra.Command{
		Use:   "route [FILE] --from A --to B",
		Short: "Find the best routes between two nodes",
		Long: `Route evolves the best route between two nodes of a network or, with several
objectives, the routes that no other beats in all of them. It says how far that
is from the exact answer. Without FILE, it solves a built-in example.`,
		Example: `  vicinity route
  vicinity route --minimize length,time,hops
  vicinity route roads.csv --from Harbour --to Lighthouse --minimize time --limit length=35
  vicinity route --preset paper --topology ring:50 --set learning=local --seed 1`,
	}, func(fs *pflag.FlagSet, cfg *config.Config) {
		r := &cfg.Route
		fs.StringVar(&r.From, "from", "", "the `NODE` at which the route starts, by id or by label")
		fs.StringVar(&r.To, "to", "", "the `NODE` at which it ends")
		fs.StringSliceVar(&r.Minimize, "minimize", nil, "the columns `COL,...` whose sums are minimised, or hops; needed if there are several")
		fs.Func("limit", "the most that a column may add up to, as `COL=MAX`; repeatable", func(text string) error { return addLimit(r, text) })
	})
}

func flowCommand() *cobra.Command {
	return problemCommand(&cobra.Command{
		Use:   "flow [FILE] --from A --to B",
		Short: "Find the least cost of each amount of flow",
		Long: `Flow evolves the trade-off between how much is sent from sources to sinks and what
that costs, and says how far it is from the exact curve. A DIMACS .min or .max
problem names its own sources and sinks. Without FILE, it solves a built-in example.`,
		Example: `  vicinity flow
  vicinity flow roads.csv --from Harbour --to Lighthouse --cost time
  vicinity flow transport.min --json`,
	}, func(fs *pflag.FlagSet, cfg *config.Config) {
		f := &cfg.Flow
		fs.StringArrayVar(&f.From, "from", nil, "a source `NODE`, in place of the file's sources and supplies; repeatable")
		fs.StringArrayVar(&f.To, "to", nil, "a sink `NODE`, in place of the file's sinks and demands; repeatable")
		fs.StringVar(&f.Cost, "cost", "", "the column `COL` of each link's cost for one unit of flow (default cost)")
		fs.StringVar(&f.Capacity, "capacity", "", "the column `COL` of each link's capacity (default capacity)")
	})
}

func designCommand() *cobra.Command {
	return problemCommand(&cobra.Command{
		Use:   "design [FILE]",
		Short: "Choose the links of a reliable network, by cost and delay",
		Long: `Design evolves the choices of links that no other beats in both cost and mean delay,
and confirms that each stays connected often enough when links fail. FILE lists
the candidate links, with cost, capacity, length, and either a fixed flow or
--demands; or it is an SNDlib network. Without FILE, it solves a built-in example.`,
		Example: `  vicinity design
  vicinity design links.csv --nodes nodes.csv --min-reliability 0.99
  vicinity design links.csv --demands demands.csv --types types.csv
  vicinity design --preset paper --set parents=5`,
	}, func(fs *pflag.FlagSet, cfg *config.Config) {
		d := &cfg.Design
		fs.StringVar(&d.Demands.Path, "demands", "", "a `FILE` of demands, which are routed in place of fixed flows: a CSV of from, to and demand, a matrix, or TNTP trips")
		fs.StringVar(&d.Types.Path, "types", "", "a CSV `FILE` of node types to choose from: type, cost and the most links")
		fs.Func("link-reliability", "the probability `P` that a link works (default 0.95)", setNumber(&d.LinkReliability))
		fs.Func("min-reliability", "the least probability `R` that all nodes stay connected (default 0.95)", setNumber(&d.MinReliability))
		fs.Func("amplifier-cost", "the cost `A` of an amplifier (default 6, or 0 for SNDlib)", setNumber(&d.AmplifierCost))
		fs.Func("amplifier-span", "the length `L` of link that needs one amplifier (default 15)", setNumber(&d.AmplifierSpan))
		fs.StringVar(&d.Cost, "cost", "", "the column `COL` of each link's cost (default cost)")
		fs.StringVar(&d.Capacity, "capacity", "", "the column `COL` of its capacity (default capacity)")
		fs.StringVar(&d.Flow, "flow", "", "the column `COL` of its fixed flow (default flow)")
		fs.StringVar(&d.Length, "length", "", "the column `COL` of its length (default length)")
		fs.StringVar(&d.Demand, "demand", "", "the column `COL` of the amounts in --demands (default demand)")
	})
}

func addLimit(r *config.Route, text string) error {
	at := strings.LastIndex(text, "=")
	most, err := strconv.ParseFloat(strings.TrimSpace(text[at+1:]), 64)
	if at < 1 || err != nil || !(most >= 0) {
		return errors.New("give COL=MAX with a number from 0 up, as in time=30")
	}
	name := strings.TrimSpace(text[:at])
	if _, twice := r.Limits[name]; twice {
		return fmt.Errorf("%s is limited twice; give one limit", name)
	}
	if r.Limits == nil {
		r.Limits = make(map[string]float64)
	}
	r.Limits[name] = most
	return nil
}

// setNumber sets a number that is nil until its flag is given.
func setNumber(number **float64) func(string) error {
	return func(text string) error {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return errors.New("give a number, with a point for decimals")
		}
		*number = &v
		return nil
	}
}
