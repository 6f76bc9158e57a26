// Package tsp is what the command knows of the travelling salesman problem.
package tsp

import (
	"context"
	"fmt"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// Kind describes the problem.
var Kind = &problem.Kind{
	Name:      tsp.Name,
	Doc:       "Find the shortest tour of some cities, or of stops on a network",
	New:       func(s *problem.Setup) problem.Instance { return &instance{Input: netproblem.Input{Setup: s}} },
	Command:   command,
	Sections:  []config.Section{config.NetworkSection, config.NodesSection, config.OptionsSection},
	Label:     label,
	Operators: tsp.Operators,
	Wording:   wording,
	Network:   &problem.OnNetwork{Read: readForPicture, Trails: trails, Picture: picture},
}

var _ interface {
	problem.Search
	problem.Scaled
	problem.Networked
	problem.Referenced
} = (*instance)(nil)

func label(cfg config.Config) string {
	stops := cfg.Options[stopsKey]
	if len(stops) == 0 {
		return ""
	}
	return fmt.Sprintf("%d stops from %s", len(stops), stops[0])
}

// readForPicture links each city of a matrix to its nearest, so that a picture can place those that have no coordinates.
func readForPicture(ctx context.Context, cfg config.Config) (*network.Network, error) {
	var r reader
	net, err := r.source().Read(ctx, cfg)
	if err != nil || r.cities == nil || net.Placed() == len(net.Nodes) {
		return net, err
	}
	net.Links = nearestLinks(r.cities)
	return net, nil
}
