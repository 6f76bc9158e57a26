package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func generateCommand() *cobra.Command {
	return group("generate", "Make a random network", waxmanCommand())
}

func waxmanCommand() *cobra.Command {
	var (
		nodes       = 50
		alpha, beta float64
		seed        uint64
		out         string
		overwrite   bool
	)
	cmd := &cobra.Command{
		Use:   "waxman",
		Short: "Write a connected Waxman network as CSV",
		Long: `Waxman scatters nodes in a square, and links two at distance d with probability
alpha * exp(-d / (beta * D)), where D is the greatest distance. It draws again
until the network is connected. Each undirected link has a cost from 20 to 30 and
a delay from 1 to 20.`,
		Example: `  vicinity generate waxman --nodes 50 --seed 1 --out waxman.csv
  vicinity route waxman.csv --from 1 --to 50 --minimize delay`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if out != "" && !overwrite && exists(out) {
				return fmt.Errorf("--out: %s exists; choose another file, or give --overwrite", out)
			}
			if !cmd.Flags().Changed("seed") {
				seed = drawSeed()
			}
			net, err := network.Waxman(nodes, alpha, beta, operators.NewRand(seed))
			if err != nil {
				return err
			}
			if out == "" {
				if err := net.WriteCSV(os.Stdout); err != nil {
					return failed(err)
				}
			} else if err := writeFile(out, net.WriteCSV); err != nil {
				return fmt.Errorf("--out: %w; choose a file that you can write to", err)
			}
			if out != "" || !cmd.Flags().Changed("seed") {
				fmt.Fprintf(os.Stderr, "%s and %s from seed %d\n", counted(nodes, "node"), counted(len(net.Links), "link"), seed)
			}
			return nil
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.Var(countFlag(&nodes), "nodes", "make `N` nodes, named from 1")
	fs.Float64Var(&alpha, "alpha", 0.6, "the probability `P` of the shortest links; higher gives more links")
	fs.Float64Var(&beta, "beta", 0.2, "the range `R` of links, as a share of D; higher gives longer links")
	fs.Var(seedFlag(&seed), "seed", "the number `N` that fixes the network (default: drawn and reported)")
	fs.StringVarP(&out, "out", "o", "", "write to `FILE`, not to standard output")
	fs.BoolVar(&overwrite, "overwrite", false, "let --out replace a file")
	return cmd
}
