package problem

import (
	"context"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// An Experiment describes a problem that brings its own algorithm. It has no evaluations
// or solutions, so it is followed by generation. All fields are needed.
type Experiment struct {
	// Runs returns the number of runs that a configuration asks for.
	Runs func(config.Config) int
	// Restore returns, on a host, what the spec of one run describes. See [Hosts].
	Restore func(spec []byte) (agents.Algorithm, operators.Problem, error)

	// Measures become columns of the history. There is at least one, and a study follows the first.
	Measures []Measure
	// Value is what a study compares runs by.
	Value Value

	// Rule words what the cells do, in place of an algorithm's name.
	Rule func(result.Result) string
	// Summary writes the outcome.
	Summary func(*textpage.Page, result.Result)
	// Facts returns those that head a report. The run may not have ended.
	Facts func(result.Result) []Fact
}

// A Measure is a number for each generation.
type Measure struct {
	Column string
	Of     func(runtime.Generation) float64
	// Mean returns the mean over a result's runs by generation, or nil unless there are several.
	Mean func(result.Result) []float64

	// Figure names the file of its chart. The caption has no full stop.
	Figure, Axis, Caption string
}

// A Value is a number of generations that a run comes to, of which less is better.
type Value struct {
	Name string
	// Success words what a run with a finite value has achieved.
	Success string
	// Of returns the value of a single run, which is infinite if it has none, and the run's
	// first measure by generation.
	Of func(result.Result) (value float64, progress []float64)
}

// A Fact is a line at the head of a report.
type Fact struct{ Name, Text string }

// A SelfRunning instance is that of an [Experiment]. It may run several times, and has no checkpoints.
type SelfRunning interface {
	Instance
	// StateOn checks the instance against the cells' topology, and returns the runtime's problem.
	StateOn(topology.Topology) (operators.Problem, error)
	// Run gives cfg an algorithm and does all runs. The observers of cfg see the first,
	// whose result it returns.
	Run(ctx context.Context, cfg runtime.Config, hosts Hosts) (runtime.Result, error)
	// Report adds the outcome of the runs to the result of the first.
	Report(r *result.Result, first runtime.Result)
}

// Hosts returns the hosts for one run, which will pass its spec to [Experiment.Restore]. It is nil
// if the cells run on this machine. Hosts serve one run at a time.
type Hosts func(spec []byte) *runtime.Hosts
