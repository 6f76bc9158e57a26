package job

import (
	"bytes"
	"cmp"
	"context"
	_ "embed" // for the examples
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// The examples are invented.
var (
	// island is an island's roads, in kilometres, minutes and vehicles an hour.
	//
	//go:embed example/island.csv
	island []byte
	// cables is the candidates for a network between some of its villages.
	//
	//go:embed example/cables.csv
	cables []byte
)

// The ends of the island's route and flow.
const islandFrom, islandTo = "Harbour", "Lighthouse"

func isExample(cfg config.Config) bool { return cfg.Network.Path == "" }

// ReadNetwork returns the network of a route, flow or design with its table of nodes, unless either
// has changed since it was pinned.
func ReadNetwork(ctx context.Context, cfg config.Config) (*network.Network, error) {
	if err := (config.Config{Network: cfg.Network, Nodes: cfg.Nodes}).CheckInputs(); err != nil {
		return nil, err
	}
	cfg.Network.Reading = reading(cfg)
	return readNetwork(ctx, cfg, io.Discard)
}

// openNetwork reads the job's network.
func (j *Job) openNetwork(ctx context.Context) (err error) {
	cfg := j.Config
	cfg.Network.Reading = j.reading
	piped := new(bytes.Buffer)
	if j.Network, err = readNetwork(ctx, cfg, piped); err != nil {
		return err
	}
	j.Notes = slices.Clone(j.Network.Notes)
	j.Piped = piped.Bytes()
	j.recordReading()
	return nil
}

// recordReading has the configuration name the rules that the network was read by, if they matter.
func (j *Job) recordReading() {
	j.Config.Network.Reading = cmp.Or(j.Config.Network.Reading, j.Network.Reading)
}

// firstReading is the version of the first release's rules for reading a network.
const firstReading = 1

// reading returns the version of the rules by which the network is read, or zero for the latest. The
// configuration of a run names it wherever it matters, unless the first release wrote that.
func reading(cfg config.Config) int {
	ofARun := cfg.Version == 1 && cfg.Network.SHA256 != "" && cfg.Algorithm != "" && cfg.Schedule != "" && len(cfg.Operators) > 0
	if cfg.Network.Reading == 0 && ofARun {
		return firstReading
	}
	return cfg.Network.Reading
}

// readNetwork copies what it reads of standard input. It does not outlast ctx, though a read may.
func readNetwork(ctx context.Context, cfg config.Config, copied io.Writer) (*network.Network, error) {
	type outcome struct {
		net *network.Network
		err error
	}
	done := make(chan outcome, 1)
	go func() {
		net, err := readLinks(cfg, copied)
		if err == nil {
			err = readNodes(cfg, net)
		}
		done <- outcome{net, err}
	}()
	select {
	case o := <-done:
		return o.net, o.err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// readNodes adds the table of nodes. Without one, it sees that --node-column has not been passed over.
func readNodes(cfg config.Config, net *network.Network) error {
	if cfg.Nodes.Path != "" {
		if err := net.ReadNodes(cfg.Nodes.Path, cfg.Network.Options); err != nil {
			return fmt.Errorf("--nodes: %w", err)
		}
		return nil
	}
	column := cfg.Network.NodeColumn
	if column == "" || net.NodeColumn != "" {
		return nil
	}
	hasOwnNodes := slices.Contains([]string{"graphml", "gml", "json"}, net.Format)
	if hasOwnNodes && cfg.Network.Reading != firstReading {
		return fmt.Errorf("--node-column: the nodes of %s have no attribute %q; give one that they have, such as id, or a table of them with --nodes", net.Name, column)
	}
	net.Notes = append(net.Notes, "--node-column is not used, since no table of nodes is given with --nodes")
	return nil
}

func readLinks(cfg config.Config, copied io.Writer) (*network.Network, error) {
	switch n := cfg.Network; {
	case n.Path == config.Stdin:
		return network.Read("standard input", io.TeeReader(os.Stdin, copied), n.Options)
	case !isExample(cfg):
		return network.ReadFile(n.Path, n.Options)
	case cfg.Problem == design.Name:
		return network.Read("the example cables", bytes.NewReader(cables), n.Options)
	default:
		return network.Read("the example island", bytes.NewReader(island), n.Options)
	}
}
