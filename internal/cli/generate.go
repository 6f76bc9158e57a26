package cli

import (
	"fmt"
	"math/rand/v2"
	"os"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/internal/text/wholeflag"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func generateCommand() *cobra.Command {
	return group("generate", "Make a random network", waxmanCommand(), gridCommand())
}

func waxmanCommand() *cobra.Command {
	nodes, alpha, beta := 50, 0.6, 0.2
	cmd := &cobra.Command{
		Use:   "waxman",
		Short: "Write a connected Waxman network as CSV",
		Long: `Waxman scatters nodes in a square, and links two at distance d with probability
alpha * exp(-d / (beta * D)), where D is the greatest distance. It draws again
until the network is connected. Each undirected link has a cost from 20 to 30 and
a delay from 1 to 20.`,
		Example: `  vicinity generate waxman --nodes 50 --seed 1 --out waxman.csv
  vicinity route waxman.csv --from 1 --to 50 --minimize delay`,
	}
	fs := cmd.Flags()
	fs.Var(wholeflag.Count(&nodes), "nodes", "make `N` nodes, named from 1")
	fs.Float64Var(&alpha, "alpha", alpha, "the probability `P` of the shortest links; higher gives more links")
	fs.Float64Var(&beta, "beta", beta, "the range `R` of links, as a share of D; higher gives longer links")
	return generator(cmd, func(rng *rand.Rand) (*network.Network, error) { return network.Waxman(nodes, alpha, beta, rng) })
}

func gridCommand() *cobra.Command {
	width, height := 10, 10
	cmd := &cobra.Command{
		Use:   "grid",
		Short: "Write a grid of streets as CSV",
		Long: `Grid links each node to those beside, above and below it. Nodes are named from 1, row by
row. Each undirected link has a cost and a delay from 1 to 20.`,
		Example: `  vicinity generate grid --width 20 --height 20 --seed 1 --out grid.csv
  vicinity route grid.csv --from 1 --to 400 --minimize cost,delay`,
	}
	cmd.Flags().Var(wholeflag.Count(&width), "width", "put `N` nodes in a row")
	cmd.Flags().Var(wholeflag.Count(&height), "height", "make `N` rows")
	return generator(cmd, func(rng *rand.Rand) (*network.Network, error) { return network.Grid(width, height, rng) })
}

// generator completes a command that writes the network that it draws.
func generator(cmd *cobra.Command, draw func(*rand.Rand) (*network.Network, error)) *cobra.Command {
	var (
		seed      uint64
		out       string
		overwrite bool
	)
	cmd.Args = cobra.NoArgs
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if out != "" && !overwrite && disk.Exists(out) {
			return fmt.Errorf("--out: %s exists; choose another file, or give --overwrite", out)
		}
		if !cmd.Flags().Changed("seed") {
			seed = drawSeed()
		}
		net, err := draw(operators.NewRand(seed))
		if err != nil {
			return err
		}
		if out == "" {
			if err := net.WriteCSV(os.Stdout); err != nil {
				return failed(err)
			}
		} else if err := disk.Write(out, net.WriteCSV); err != nil {
			return fmt.Errorf("--out: %w; choose a file that you can write to", err)
		}
		if out != "" || !cmd.Flags().Changed("seed") {
			fmt.Fprintf(os.Stderr, "%s and %s from seed %d\n", textpage.Counted(len(net.Nodes), "node"), textpage.Counted(len(net.Links), "link"), seed)
		}
		return nil
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.Var(wholeflag.Seed(&seed), "seed", "the number `N` that fixes the network (default: drawn and reported)")
	fs.StringVarP(&out, "out", "o", "", "write to `FILE`, not to standard output")
	fs.BoolVar(&overwrite, "overwrite", false, "let --out replace a file")
	return cmd
}
