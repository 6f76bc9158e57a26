// Package design is what the command knows of the problem of choosing the links of a reliable network.
package design

import (
	_ "embed" // for the example

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
)

// Kind describes the problem.
var Kind = &problem.Kind{
	Name:      design.Name,
	Doc:       "Choose the links of a reliable network, by cost and delay",
	New:       func(s *problem.Setup) problem.Instance { return &instance{Input: netproblem.Input{Setup: s}} },
	Command:   command,
	Sections:  []config.Section{config.NetworkSection, config.NodesSection, config.DesignSection},
	Operators: design.Operators,
	Encodings: []operators.Encoding{operators.Bits},
	Restore:   restore,
	Confirms:  true,
	Wording:   wording,
	Network:   &problem.OnNetwork{Read: cables.Read, Trails: trails, Undirected: true, Picture: picture},
}

var _ interface {
	problem.Search
	problem.Networked
	problem.Referenced
} = (*instance)(nil)

//go:embed cables.csv
var cablesCSV []byte

// cables is the candidates for a network between some villages of [netproblem.Island].
var cables = netproblem.Example{Name: "the example cables", CSV: cablesCSV}

func restore(sent operators.Problem, ownFitness bool) (operators.Problem, error) {
	p, err := design.Decode(sent)
	if err != nil {
		return sent, err
	}
	return encode(p, ownFitness)
}
