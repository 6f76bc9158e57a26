package takeover

import (
	"math"

	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/text/wholeflag"
)

var command = &problem.Command{
	Use: "takeover",
	Long: `Takeover starts with one best cell. In each update a cell selects among itself and its
neighbours, and takes what it selects unless that is worse. The takeover time is the
generations until every cell holds the best. The default topology is torus:32x32.

--trace, --watch and the history in --out follow the first run.`,
	Example: `  vicinity takeover
  vicinity takeover --topology ring:64 --selection tournament --runs 200 --json
  vicinity takeover --schedule uniform --loss 0.2 --out growth && vicinity report growth`,
	Flags:   registerFlags,
	Choices: map[string][]string{"selection": selectionNames()},
}

func registerFlags(fs *pflag.FlagSet, cfg *config.Config) {
	t := &cfg.Takeover
	t.Runs = 30
	fs.StringVar(&t.Selection, "selection", "", "`NAME` of the selection: best, tournament, rank, roulette or a plugin's (default best)")
	fs.Var(wholeflag.Count(&t.Runs), "runs", "repeat the takeover `N` times")
	fs.Func("start", "the `CELL` that holds the best at first (default: drawn for each run)", func(text string) error {
		t.Start = new(int)
		return wholeflag.Between(t.Start, 0, math.MaxInt).Set(text)
	})
}
