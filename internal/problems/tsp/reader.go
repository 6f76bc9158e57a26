package tsp

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// The formats that only this problem has.
const tsplibFormat, pointsFormat = "tsplib", "points"

const matrixFormat = "matrix"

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
	if opts.Format == "" && hasLargeDiagonal(text) {
		opts.Format = matrixFormat
	}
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
		return parseNetwork(name, text, opts)
	}
	if err == nil && opts.Direction != "" {
		err = fmt.Errorf("--%s is for a network, and %s has no links; leave it out", opts.Direction, name)
	}
	return net, err
}

// hasLargeDiagonal reports whether a text is a square of numbers in which one, the greatest, keeps each city from itself.
func hasLargeDiagonal(text string) bool {
	var diagonal float64
	rows, columns := 0, 0
	for line := range strings.Lines(strings.TrimSpace(text)) {
		fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",; \t\n", r) })
		if rows == 0 && len(fields) > 2 {
			columns = len(fields)
			diagonal, _ = strconv.ParseFloat(fields[0], 64) // whose error is met below
		}
		if rows >= columns || len(fields) != columns {
			return false
		}
		for column, field := range fields {
			if v, err := strconv.ParseFloat(field, 64); err != nil || v > diagonal || column == rows && v != diagonal {
				return false
			}
		}
		rows++
	}
	return rows > 0 && rows == columns
}

// parseNetwork takes a 0 in a matrix for a distance, unless most pairs have one or none, as in an adjacency matrix.
func parseNetwork(name, text string, opts network.Options) (*network.Network, error) {
	net, err := network.Read(name, strings.NewReader(text), opts)
	if err != nil && opts.Format == "" {
		return nil, fmt.Errorf("%w\nIf the file has points, head two columns x and y, or lon and lat. If it is a matrix, give it nothing but its rows, and --format matrix", err)
	}
	if err != nil || net.Format != matrixFormat || opts.Zero != "" {
		return net, err
	}
	pairs := len(net.Nodes) * (len(net.Nodes) - 1)
	if !net.Directed {
		pairs /= 2
	}
	if len(net.Links) >= pairs || 2*len(net.Links) <= pairs {
		return net, nil
	}
	opts.Zero = "link"
	whole, err := network.Read(name, strings.NewReader(text), opts)
	if err != nil || len(whole.Links) == len(net.Links) {
		return net, nil
	}
	whole.Notes = append(whole.Notes, "a 0 in the matrix is taken as a distance; if it means that there is no link, give --zero none")
	return whole, nil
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
