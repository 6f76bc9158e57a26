// Package route is what the command knows of the problem of the best routes between two nodes.
package route

import (
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// Kind describes the problem.
var Kind = &problem.Kind{
	Name:      route.Name,
	Doc:       "Find the best routes between two nodes",
	New:       func(s *problem.Setup) problem.Instance { return &instance{Input: netproblem.Input{Setup: s}} },
	Command:   command,
	Sections:  []config.Section{config.NetworkSection, config.NodesSection, config.RouteSection},
	Label:     label,
	Operators: route.Operators,
	Encodings: []operators.Encoding{route.Path, operators.Permutation},
	Restore:   restore,
	Confirms:  true,
	Wording:   wording,
	Network:   &problem.OnNetwork{Read: netproblem.Read, Trails: trails, Picture: picture},
}

var _ interface {
	problem.Search
	problem.Scaled
	problem.Networked
	problem.Referenced
	problem.Doubter
} = (*instance)(nil)

func label(cfg config.Config) string { return netproblem.Between(cfg.Route.From, cfg.Route.To) }

func restore(sent operators.Problem, ownFitness bool) (operators.Problem, error) {
	p, err := route.Decode(sent)
	if err != nil {
		return sent, err
	}
	return encode(p, ownFitness)
}
