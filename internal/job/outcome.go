package job

import (
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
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
	if j.simulation != nil {
		j.addSimulation(&r)
	}
	if run.Population != nil {
		r.Digest = run.Digest()
	}
	if run.Population != nil || len(run.Solutions) > 0 {
		j.addOutcome(&r, run)
	}
	r.Notes = j.Notes
	return r
}

// addOutcome adds what a run that has started has found.
func (j *Job) addOutcome(r *result.Result, run runtime.Result) {
	for _, f := range j.Config.Plugins {
		r.Plugins = append(r.Plugins, result.PluginSum{Name: filepath.Base(f.Path), SHA256: f.SHA256})
	}
	if j.simulation != nil {
		j.simulation.Report(r)
		return
	}
	if instance, ok := j.instance.(problem.SelfRunning); ok {
		instance.Report(r, run)
		return
	}
	j.addScoring(r, run)
	if j.estimates != nil {
		run.Solutions = j.estimated()
	}
	found := j.addSolutions(r, run.Solutions)
	exact := j.addReference(r)
	j.measure(r, found, exact)
	if j.Network != nil {
		r.Labels = j.labels(r.Solutions)
	}
}

// addSolutions returns the points of those that it adds. A search that samples can
// be wrong either way about a limit, so what counts is the description.
func (j *Job) addSolutions(r *result.Result, best pareto.Set) (found [][]float64) {
	if lister, ok := j.search.(problem.Lister); ok {
		best = lister.Listed(best)
	}
	confirmed := j.kind.Confirms && j.ownFitness()
	var misses []result.Solution
	for _, s := range best {
		out := j.search.Describe(s)
		out.Objectives = j.kind.Shown(s.Objectives)
		out.Estimate = j.estimateOf(s.Genome)
		if j.isFailure(s.Violation) {
			out.Breaks = []string{"the fitness fails on it"}
		}
		if s.Violation > 0 && len(out.Breaks) == 0 && !confirmed {
			out.Breaks = []string{"the fitness gives it a violation of " + result.Number(s.Violation)}
		}
		if len(out.Breaks) > 0 {
			misses = append(misses, out)
		} else {
			r.Solutions = append(r.Solutions, out)
			found = append(found, s.Objectives)
		}
	}
	r.Solutions, found = j.thin(r.Solutions, found)
	slices.SortStableFunc(r.Solutions, func(a, b result.Solution) int { return slices.Compare(a.Objectives, b.Objectives) })
	switch {
	case len(found) == 0:
		r.Nearest = &misses[0]
	case len(misses) > 0:
		j.notef("solutions that were not confirmed to keep the limits are left out: %d of them", len(misses))
	}
	return found
}

// labels returns those of the solutions' nodes, by name, or nil if they have none.
func (j *Job) labels(solutions []result.Solution) map[string]string {
	all := make(map[string]string)
	for _, node := range j.Network.Nodes {
		if node.Label != "" && node.Label != node.Name {
			all[node.Name] = node.Label
		}
	}
	used := make(map[string]string)
	for _, s := range solutions {
		for _, trail := range j.kind.Network.Trails(s) {
			for _, name := range trail.Nodes {
				if label, ok := all[name]; ok {
					used[name] = label
				}
			}
		}
	}
	if len(used) == 0 {
		return nil
	}
	return used
}
