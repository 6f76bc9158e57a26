package flow

import (
	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
)

var command = &problem.Command{
	Use: "flow [FILE] --from A --to B",
	Long: `Flow evolves the trade-off between how much is sent from sources to sinks and what
that costs, and says how far it is from the exact curve. A DIMACS .min or .max
problem names its own sources and sinks. Without FILE, it solves a built-in example.`,
	Example: `  vicinity flow
  vicinity flow roads.csv --from Harbour --to Lighthouse --cost time
  vicinity flow transport.min --json`,
	Flags: registerFlags,
}

func registerFlags(fs *pflag.FlagSet, cfg *config.Config) {
	f := &cfg.Flow
	fs.StringArrayVar(&f.From, "from", nil, "a source `NODE`, in place of the file's sources and supplies; repeatable")
	fs.StringArrayVar(&f.To, "to", nil, "a sink `NODE`, in place of the file's sinks and demands; repeatable")
	fs.StringVar(&f.Cost, "cost", "", "the column `COL` of each link's cost for one unit of flow (default cost)")
	fs.StringVar(&f.Capacity, "capacity", "", "the column `COL` of each link's capacity (default capacity)")
}
