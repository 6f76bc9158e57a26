package job

import (
	"bytes"
	"context"
	_ "embed" // for the examples
	"fmt"
	"io"
	"os"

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

// Stdin is the path that stands for standard input.
const Stdin = "-"

func (cfg Config) isExample() bool { return cfg.Network.Path == "" }

// ReadNetwork returns the network of a route, flow or design with its table of nodes, unless either
// has changed since it was pinned.
func (cfg Config) ReadNetwork(ctx context.Context) (*network.Network, error) {
	if err := (Config{Network: cfg.Network, Nodes: cfg.Nodes}).checkInputs(); err != nil {
		return nil, err
	}
	return cfg.readNetwork(ctx, io.Discard)
}

// readNetwork copies what it reads of standard input. It does not outlast ctx, though a read may.
func (cfg Config) readNetwork(ctx context.Context, copied io.Writer) (*network.Network, error) {
	type outcome struct {
		net *network.Network
		err error
	}
	done := make(chan outcome, 1)
	go func() {
		net, err := cfg.readLinks(copied)
		if err == nil && cfg.Nodes.Path != "" {
			if err = net.ReadNodes(cfg.Nodes.Path, cfg.Network.Options); err != nil {
				err = fmt.Errorf("--nodes: %w", err)
			}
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

func (cfg Config) readLinks(copied io.Writer) (*network.Network, error) {
	switch n := cfg.Network; {
	case n.Path == Stdin:
		return network.Read("standard input", io.TeeReader(os.Stdin, copied), n.Options)
	case !cfg.isExample():
		return network.ReadFile(n.Path, n.Options)
	case cfg.Problem == design.Name:
		return network.Read("the example cables", bytes.NewReader(cables), n.Options)
	default:
		return network.Read("the example island", bytes.NewReader(island), n.Options)
	}
}
