// Package flow is what the command knows of the problem of the least cost of each amount of flow.
package flow

import (
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
)

// Kind describes the problem.
var Kind = &problem.Kind{
	Name:      flow.Name,
	Doc:       "Find the least cost of each amount of flow",
	New:       func(s *problem.Setup) problem.Instance { return &instance{Input: netproblem.Input{Setup: s}} },
	Command:   command,
	Sections:  []config.Section{config.NetworkSection, config.NodesSection, config.FlowSection},
	Label:     label,
	Operators: flow.Operators,
	Encodings: []operators.Encoding{flow.Paths, operators.Permutation},
	Restore:   restore,
	Confirms:  true,
	Maximised: []bool{true},
	Mixable:   true,
	Wording:   wording,
	Network:   &problem.OnNetwork{Read: netproblem.Read, Trails: trails, Picture: picture},
}

var _ interface {
	problem.Search
	problem.Networked
	problem.Referenced
	problem.ExactNoter
	problem.Doubter
	problem.Lister
} = (*instance)(nil)

func label(cfg config.Config) string {
	return netproblem.Between(strings.Join(cfg.Flow.From, " "), strings.Join(cfg.Flow.To, " "))
}

func restore(sent operators.Problem, _ bool) (operators.Problem, error) {
	p, err := flow.Decode(sent)
	if err != nil {
		return sent, err
	}
	return p.Encode()
}
