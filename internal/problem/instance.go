package problem

import (
	"context"
	"errors"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// An Instance is the problem of one run. Its errors name the command's flags.
type Instance interface {
	// Settle reads the input, checks the configuration against it, and fills in the problem's
	// part of that. It is called first.
	Settle(context.Context) error
	// Objectives names them.
	Objectives() []string
}

// A Search is an instance that any algorithm can solve.
type Search interface {
	Instance
	// Algorithm names the one to use if the configuration names none.
	Algorithm() string
	// Operators returns the defaults of a preset. They give way to the algorithm's own, as [Kind.Encodings] says.
	Operators(preset string) OperatorSet
	// Fitness names the problem's own.
	Fitness() string
	// State makes the problem in an encoding. It is called once, before the methods on solutions.
	State(operators.Encoding) (operators.Problem, error)
	// Describe words a solution, but for its objectives, and says which limits it breaks.
	Describe(pareto.Solution) result.Solution
}

// A Scaled search fits an algorithm's tuned population and limits to its own size.
type Scaled interface {
	Scale(algorithm string, tuned agents.Preset) agents.Preset
}

// A Superseded search has had another default algorithm, which a configuration may still be written for.
type Superseded interface {
	FormerAlgorithm() string
}

// A Referenced search has an exact answer under its own fitness.
type Referenced interface {
	// Exact returns the exact front, and the name of its method, which may be [result.Given]. Jobs may share one answer,
	// so it must leave no notes.
	Exact() (front [][]float64, method string, err error)
}

// ErrNoReference is the error of [Referenced.Exact] for an instance of which no answer was to be expected.
var ErrNoReference = errors.New("no answer is known")

// An ExactNoter has something to tell the user about its exact front.
type ExactNoter interface {
	NoteExact(front [][]float64)
}

// A Doubter is a referenced search that may have had to guess how its input is meant.
type Doubter interface {
	// Guessed reports whether it has.
	Guessed() bool
	// Doubt returns a note if the other reading has another exact answer than the front.
	Doubt(front [][]float64) string
}

// A Lister is a search that reports only some of its best solutions.
type Lister interface {
	Listed(best pareto.Set) pareto.Set
}

// A Networked instance has read a network.
type Networked interface {
	// NetworkRead returns that, and the bytes that it took from standard input.
	NetworkRead() (net *network.Network, piped []byte)
}
