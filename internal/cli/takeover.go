package cli

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problems/takeover"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/textpage"
	"github.com/vicinity-evo/vicinity/internal/wholeflag"
)

func takeoverCommand() *cobra.Command {
	f := runFlags{config: config.Config{Problem: takeover.Name, Takeover: config.Takeover{Runs: 30}}}
	t, start := &f.config.Takeover, 0
	cmd := &cobra.Command{
		Use:   "takeover",
		Short: "Measure how fast selection alone spreads the best individual",
		Long: `Takeover starts with one best cell. In each update a cell selects among itself and its
neighbours, and takes what it selects unless that is worse. The takeover time is the
generations until every cell holds the best. The default topology is torus:32x32.

--trace, --watch and the history in --out follow the first run.`,
		Example: `  vicinity takeover
  vicinity takeover --topology ring:64 --selection tournament --runs 200 --json
  vicinity takeover --schedule uniform --loss 0.2 --out growth && vicinity report growth`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("start") {
				t.Start = &start
			}
			if err := f.complete(cmd.Flags()); err != nil {
				return err
			}
			return solve(cmd.Context(), &f)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringVar(&t.Selection, "selection", "", "`NAME` of the selection: best, tournament, rank or roulette (default best)")
	fs.Var(wholeflag.Count(&t.Runs), "runs", "repeat the takeover `N` times")
	fs.Var(wholeflag.Between(&start, 0, math.MaxInt), "start", "the `CELL` that holds the best at first (default: drawn for each run)")
	f.registerPopulation(fs)
	f.registerPlacement(fs)
	f.registerHosts(fs)
	f.registerOutput(fs)
	return cmd
}

// growth writes the takeover times, and the curve at about ten generations.
func (p *page) growth(g *result.Growth) {
	p.Words("takeover", "", strings.Fields(g.Times()))
	p.Row("", "")
	rows, last := []textpage.Row{{Cells: []string{"generation", "holders"}}}, len(g.Curve)-1
	for i, n := 0, min(last, 10); i <= n; i++ {
		generation := i * last / max(n, 1)
		share := g.Curve[generation]
		rows = append(rows, textpage.Row{Cells: []string{fmt.Sprint(generation), fmt.Sprintf("%.1f%%", 100*share)}, Path: []string{strings.Repeat("█", int(math.Round(40*share)))}})
	}
	p.Table("growth", rows)
}
