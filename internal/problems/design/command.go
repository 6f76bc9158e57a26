package design

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
)

var command = &problem.Command{
	Use: "design [FILE]",
	Long: `Design evolves the choices of links that no other beats in both cost and mean delay,
and confirms that each stays connected often enough when links fail. FILE lists
the candidate links, with cost, capacity, length, and either a fixed flow or
--demands; or it is an SNDlib network. Without FILE, it solves a built-in example.`,
	Example: `  vicinity design
  vicinity design links.csv --nodes nodes.csv --min-reliability 0.99
  vicinity design links.csv --demands demands.csv --types types.csv
  vicinity design --preset paper --set parents=5`,
	Flags:     registerFlags,
	FileFlags: []string{"demands", "types"},
}

func registerFlags(fs *pflag.FlagSet, cfg *config.Config) {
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
