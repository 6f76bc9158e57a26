package tsp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// The formats that only this problem has.
const tsplibFormat, pointsFormat = "tsplib", "points"

// The most cities. Neighbour lists take quadratic time, and a matrix quadratic memory.
const mostPoints, mostInMatrix = 20_000, 4000

// A reader reads one file.
type reader struct {
	// cities has the distances between all nodes, unless the file is a network. The nodes then have no links.
	cities *tsp.Problem
}

func (r *reader) source() netproblem.Example {
	example := netproblem.Island
	example.Parse = r.parse
	return example
}

func (r *reader) parse(name, text string, opts network.Options) (net *network.Network, err error) {
	format := opts.Format
	switch {
	case format == tsplibFormat, format == "" && isTSPLIB(text):
		net, r.cities, err = parseTSPLIB(name, text)
	case format == pointsFormat, format == "":
		opts.Format = ""
		net, r.cities, err = parsePoints(name, text, opts)
	default:
		err = network.ErrNotPoints
	}
	if errors.Is(err, network.ErrNotPoints) && format != pointsFormat {
		return network.Read(name, strings.NewReader(text), opts)
	}
	if err == nil && opts.Direction != "" {
		err = fmt.Errorf("--%s is for a network, and %s has no links; leave it out", opts.Direction, name)
	}
	return net, err
}

func parsePoints(name, text string, opts network.Options) (*network.Network, *tsp.Problem, error) {
	net, err := network.ParsePoints(name, text, opts)
	if err != nil {
		return nil, nil, err
	}
	if len(net.Nodes) > mostPoints {
		return nil, nil, fmt.Errorf("%s: %w", name, tooMany(len(net.Nodes), mostPoints))
	}
	metric := tsp.Plane
	net.DirectionReason = "straight lines between points"
	if net.Degrees {
		metric = tsp.GreatCircle
		net.DirectionReason = "kilometres along great circles between points"
	}
	points := make([]tsp.Point, len(net.Nodes))
	for i, node := range net.Nodes {
		points[i] = tsp.Point{node.At.X, node.At.Y}
	}
	cities, err := tsp.FromPoints(metric, points)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w; correct it", name, err)
	}
	return net, cities, nil
}

func tooMany(cities, most int) error {
	return fmt.Errorf("%d cities are more than the limit of %d; use a part of them", cities, most)
}
