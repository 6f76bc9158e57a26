package job

import (
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Result words the outcome of a run, and measures it against the exact answer.
// It may add to the job's notes.
func (j *Job) Result(run runtime.Result) result.Result {
	cfg := j.Config
	r := result.Result{
		Version: result.Version, Problem: cfg.Problem, Algorithm: cfg.Algorithm, Preset: cfg.Preset, Seed: cfg.Seed,
		Topology: cfg.TopologyName(), Shape: j.shape(), Schedule: cfg.Schedule, Faults: cfg.Faults, Repeatable: cfg.Schedule != agents.Free,
		Generations: run.Number, Evaluations: run.Evaluations, Stopped: run.Stopped,
		Objectives: j.Objectives(), Solutions: []result.Solution{},
	}
	if net := j.Network; net != nil {
		r.Network = &result.NetworkSummary{Nodes: len(net.Nodes), Links: len(net.Links), Directed: net.Directed}
	}
	if j.takeover != nil && run.Population != nil {
		r.Digest, r.Growth = run.Digest(), j.takeover.growth()
	} else if run.Population != nil {
		for _, f := range cfg.Plugins {
			r.Plugins = append(r.Plugins, result.PluginSum{Name: filepath.Base(f.Path), SHA256: f.SHA256})
		}
		r.Digest = run.Digest()
		found := j.addSolutions(&r, run.Solutions)
		j.measure(&r, found, j.addReference(&r))
		if j.Network != nil {
			r.Labels = j.labels(r.Solutions)
		}
	}
	r.Notes = j.Notes
	return r
}

// Objectives returns the names of the objectives of a prepared job.
func (j *Job) Objectives() []string {
	if j.takeover != nil {
		return j.run.Problem.Objectives
	}
	return j.problem.objectives()
}

// Shown returns objectives as users read them. The runtime minimises all, and so has
// a flow negated.
// It is its own inverse.
func Shown(problem string, objectives []float64) []float64 {
	if problem != flow.Name {
		return objectives
	}
	return []float64{0 - objectives[0], objectives[1]}
}

// addSolutions returns the points of those that it adds. A search that samples can
// be wrong either way about a limit, so what counts is the description.
func (j *Job) addSolutions(r *result.Result, best pareto.Set) (found [][]float64) {
	if f, ok := j.problem.(*flowJob); ok {
		best = f.listed(best)
	}
	var misses []result.Solution
	for _, s := range best {
		out := j.problem.describe(s)
		if s.Violation > 0 && len(out.Breaks) == 0 && !j.stockFitness() {
			out.Breaks = []string{"the fitness gives it a violation of " + result.Number(s.Violation)}
		}
		if len(out.Breaks) > 0 {
			misses = append(misses, out)
		} else {
			r.Solutions, found = append(r.Solutions, out), append(found, s.Objectives)
		}
	}
	slices.SortStableFunc(r.Solutions, func(a, b result.Solution) int { return slices.Compare(a.Objectives, b.Objectives) })
	switch {
	case len(found) == 0:
		r.Nearest = &misses[0]
	case len(misses) > 0:
		j.notef("solutions that were not confirmed to keep the limits are left out: %d of them", len(misses))
	}
	return found
}
