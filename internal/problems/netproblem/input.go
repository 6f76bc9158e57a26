// Package netproblem holds what the problems on networks share: reading the network, and settling
// the flags that name its columns and nodes.
package netproblem

import (
	"bytes"
	"cmp"
	"context"
	_ "embed" // for the example
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// An Example is an invented network, which is solved if a configuration names no file.
type Example struct {
	Name string
	CSV  []byte
	// Parse, if not nil, reads the text of this and of every file, for a problem that has formats of its own.
	Parse func(name, text string, opts network.Options) (*network.Network, error)
}

//go:embed island.csv
var island []byte

// Island is an island's roads, in kilometres, minutes and vehicles an hour.
var Island = Example{Name: "the example island", CSV: island}

// The ends of the island's route and flow.
const (
	IslandFrom = "Harbour"
	IslandTo   = "Lighthouse"
)

// Read is [Example.Read] for the problems whose example is the [Island].
func Read(ctx context.Context, cfg config.Config) (*network.Network, error) {
	return Island.Read(ctx, cfg)
}

// Read returns the network of a configuration with its table of nodes, unless either has changed
// since it was pinned. That is the example if the configuration names none.
func (e Example) Read(ctx context.Context, cfg config.Config) (*network.Network, error) {
	files := config.Config{Network: cfg.Network, Nodes: cfg.Nodes}
	if err := files.CheckInputs(); err != nil {
		return nil, err
	}
	cfg.Network.Reading = reading(cfg)
	return readNetwork(ctx, cfg, e, io.Discard)
}

// An Input is the network of an instance, which embeds it and calls Open first.
type Input struct {
	*problem.Setup
	Network *network.Network

	piped    []byte
	reading  int            // the version of the rules that the network is read by, or zero for the latest
	parallel map[[2]int]int // the number of links from each node to each; made on first use
}

// Open reads the configuration's network, or else the example.
func (in *Input) Open(ctx context.Context, example Example) error {
	cfg := *in.Config
	in.reading = reading(cfg)
	cfg.Network.Reading = in.reading
	piped := new(bytes.Buffer)
	net, err := readNetwork(ctx, cfg, example, piped)
	if err != nil {
		return err
	}
	in.Network, in.piped = net, piped.Bytes()
	in.Note(net.Notes...)
	in.RecordReading()
	return nil
}

// NetworkRead implements [problem.Networked].
func (in *Input) NetworkRead() (net *network.Network, piped []byte) { return in.Network, in.piped }

// IsExample reports whether the configuration names no network.
func (in *Input) IsExample() bool { return in.Config.Network.Path == "" }

// RecordReading has the configuration name the rules that the network was read by, if they matter.
func (in *Input) RecordReading() {
	in.Config.Network.Reading = cmp.Or(in.Config.Network.Reading, in.Network.Reading)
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
func readNetwork(ctx context.Context, cfg config.Config, example Example, copied io.Writer) (*network.Network, error) {
	type outcome struct {
		net *network.Network
		err error
	}
	done := make(chan outcome, 1)
	go func() {
		net, err := readLinks(cfg, example, copied)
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

func readLinks(cfg config.Config, example Example, copied io.Writer) (*network.Network, error) {
	switch n := cfg.Network; {
	case n.Path == config.Stdin:
		return example.read("standard input", io.TeeReader(os.Stdin, copied), n.Options)
	case n.Path != "":
		return example.readFile(n.Path, n.Options)
	default:
		return example.read(example.Name, bytes.NewReader(example.CSV), n.Options)
	}
}

// read is [network.Read] with the problem's own formats.
func (e Example) read(name string, r io.Reader, opts network.Options) (*network.Network, error) {
	if e.Parse == nil {
		return network.Read(name, r, opts)
	}
	text, notes, err := network.ReadTextFrom(name, r, opts.Encoding)
	if err != nil {
		return nil, err
	}
	return e.parse(name, text, notes, opts)
}

// readFile is [network.ReadFile] with the problem's own formats.
func (e Example) readFile(path string, opts network.Options) (*network.Network, error) {
	if e.Parse == nil {
		return network.ReadFile(path, opts)
	}
	text, notes, err := network.ReadText(path, opts.Encoding)
	if err != nil {
		return nil, err
	}
	return e.parse(path, text, notes, opts)
}

func (e Example) parse(name, text string, notes []string, opts network.Options) (*network.Network, error) {
	opts.Encoding = "" // the text is UTF-8 by now
	net, err := e.Parse(name, text, opts)
	if err != nil {
		return nil, err
	}
	net.Notes = append(notes, net.Notes...)
	return net, nil
}
