// Package problem holds the interfaces through which the rest of the command sees a problem. A [Kind]
// is what is known of it before any input is read, and an [Instance] is the problem of one run.
//
// A simple problem needs a Kind with a Name and New, and an instance that is a [Search].
package problem

import (
	"context"
	"slices"

	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Kind describes a problem. All but Name and New may be left out.
type Kind struct {
	Name string
	Doc  string // one line on what a run of it does
	// New returns an instance that has read nothing yet: a [SelfRunning] if the kind has an
	// Experiment, and otherwise a [Search].
	New func(*Setup) Instance

	// Command is the problem's subcommand.
	Command *Command
	// Sections are the parts of a configuration that the problem reads.
	Sections []config.Section
	// Label tells apart the instances of a study that have the same file. It may return nothing.
	Label func(config.Config) string

	// Operators returns the stock operators that come with the problem.
	Operators func() operators.Set
	// Encodings lists all in which it can be stated. An algorithm whose preset is made for one of them
	// has the problem in that, with its own operators and the general ones.
	Encodings []operators.Encoding
	// Restore states a problem again on a host, to which its Valid and Violation cannot be sent.
	Restore func(sent operators.Problem, ownFitness bool) (operators.Problem, error)
	// Confirms says that [Search.Describe] checks the limits for itself, and so overrules the
	// violation that the problem's own fitness gives.
	Confirms bool

	// Stated says that its reference is an answer that its author knows, which no method has checked. That may be 0, or
	// a sample of a continuous front. A share of it then says nothing, and the gap is a difference.
	Stated bool

	// Maximised says of each objective, from the first, whether more is better. The runtime minimises all, and so has those negated.
	Maximised []bool
	// Mixable says that, under the problem's own fitness, a mixture of two solutions is a solution,
	// and so is a mixture of one with doing nothing, whose objectives are 0.
	Mixable bool

	Wording Wording
	// Network is for a problem whose solutions lie on one. Its instance is then [Networked].
	Network *OnNetwork
	// Experiment is for a problem that is watched, not solved.
	Experiment *Experiment
}

// Shown returns objectives as users read them. It is its own inverse.
func (k *Kind) Shown(objectives []float64) []float64 {
	if k.Maximised == nil {
		return objectives
	}
	shown := slices.Clone(objectives)
	for i, v := range shown {
		if k.Maximises(i) {
			shown[i] = 0 - v // which, unlike negation, gives no -0
		}
	}
	return shown
}

// Maximises reports whether more is better in an objective.
func (k *Kind) Maximises(objective int) bool {
	return objective < len(k.Maximised) && k.Maximised[objective]
}

// Maximising returns the kind of a run that maximises some of its objectives. That is k itself if it names none.
func (k *Kind) Maximising(objectives, maximize []string) *Kind {
	if len(maximize) == 0 {
		return k
	}
	own := *k
	own.Maximised = nil
	for _, name := range objectives {
		own.Maximised = append(own.Maximised, slices.Contains(maximize, name))
	}
	return &own
}

// Beyond returns the reference point for the hypervolume of some points. It is [front.Beyond],
// rounded, and reaches to doing nothing if solutions are mixable.
func (k *Kind) Beyond(points [][]float64) []float64 {
	beyond := front.Beyond(points)
	for i, v := range beyond {
		beyond[i] = network.Round(v)
	}
	if k.Mixable {
		beyond[0] = 0
	}
	return beyond
}

// A Command is the help and the flags of a subcommand, whose name must be the problem's.
type Command struct {
	Use, Long, Example string
	// Flags registers the problem's own, which come first in the help.
	Flags func(*pflag.FlagSet, *config.Config)
	// FileFlags names those that take a path, which must not be empty or standard input.
	FileFlags []string
	// Choices holds the values that a shell offers, by flag.
	Choices map[string][]string
}

// OnNetwork says how a problem's solutions are drawn and exported.
type OnNetwork struct {
	// Read returns the network of a run, unless its files have changed since they were pinned.
	Read func(context.Context, config.Config) (*network.Network, error)
	// Trails returns the parts of a solution.
	Trails func(result.Solution) []Trail
	// Undirected says that each trail is one link that runs both ways, with no start or end.
	Undirected bool
	// Picture chooses the solutions that a report draws from one or more, and says what they are.
	Picture func(objectives []string, all []result.Solution) (chosen []result.Solution, caption string)
}

// A Trail is a part of a solution that leads from node to node.
type Trail struct {
	Nodes []string
	Lines []int // of its links in the network's file, or nil if none has a parallel link
	// Amount is what it carries. A larger one is drawn thicker.
	Amount float64
	// Fields are exported with it. All trails of a problem have the same.
	Fields []Field
}

// A Field is a named value, which is an int, a float64 or a string.
type Field struct {
	Name  string
	Value any
}
