package job

import (
	"math"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Result words the outcome of a run, and measures it against the exact answer.
// That is computed only now, so it cannot have helped the search. It may add to
// the job's notes.
func (j *Job) Result(run runtime.Result) Result {
	cfg := j.Config
	r := Result{
		Version: resultVersion, Problem: cfg.Problem, Algorithm: cfg.Algorithm, Preset: cfg.Preset, Topology: cfg.Topology, Seed: cfg.Seed,
		Generations: run.Number, Evaluations: run.Evaluations, Stopped: run.Stopped,
		Objectives: j.Objectives(), Solutions: []Solution{},
	}
	if net := j.Network; net != nil {
		r.Network = &NetworkSummary{len(net.Nodes), len(net.Links), net.Directed}
	}
	if run.Population != nil {
		for _, f := range cfg.Plugins {
			r.Plugins = append(r.Plugins, PluginSum{filepath.Base(f.Path), f.SHA256})
		}
		r.Digest = run.Digest()
		found := j.addSolutions(&r, run.Solutions)
		j.measure(&r, found, j.addReference(&r))
	}
	r.Notes = j.Notes
	return r
}

// Objectives returns the names of the objectives of a prepared job.
func (j *Job) Objectives() []string { return j.problem.objectives() }

// Shown returns objectives as users read them. The runtime minimises all, and so has
// a flow negated.
func (j *Job) Shown(objectives []float64) []float64 {
	if j.Config.Problem != flow.Name {
		return objectives
	}
	return []float64{0 - objectives[0], objectives[1]}
}

// addSolutions returns the points of those that it adds. A search that samples can
// be wrong either way about a limit, so what counts is the description.
func (j *Job) addSolutions(r *Result, best pareto.Set) (found [][]float64) {
	if f, ok := j.problem.(*flowJob); ok {
		best = f.listed(best)
	}
	var misses []Solution
	for _, s := range best {
		out := j.problem.describe(s)
		if s.Violation > 0 && len(out.Breaks) == 0 && !j.stockFitness() {
			out.Breaks = []string{"the fitness gives it a violation of " + Number(s.Violation)}
		}
		if len(out.Breaks) > 0 {
			misses = append(misses, out)
		} else {
			r.Solutions, found = append(r.Solutions, out), append(found, s.Objectives)
		}
	}
	slices.SortStableFunc(r.Solutions, func(a, b Solution) int { return slices.Compare(a.Objectives, b.Objectives) })
	switch {
	case len(found) == 0:
		r.Nearest = &misses[0]
	case len(misses) > 0:
		j.notef("solutions that were not confirmed to keep the limits are left out: %d of them", len(misses))
	}
	return found
}

// addReference returns the exact front, if there is one.
func (j *Job) addReference(r *Result) [][]float64 {
	if !j.stockFitness() {
		return nil
	}
	exact, method, err := j.problem.exact()
	if err != nil {
		j.notef("there is no exact answer to compare with: %v", err)
		return nil
	}
	r.Reference = &Reference{Exact: true, Method: method, Objectives: [][]float64{}}
	for _, p := range exact {
		r.Reference.Objectives = append(r.Reference.Objectives, j.Shown(p))
	}
	slices.SortFunc(r.Reference.Objectives, slices.Compare)
	return exact
}

func (j *Job) measure(r *Result, found, exact [][]float64) {
	if len(found) == 0 {
		return
	}
	var gaps []float64
	if len(exact) > 0 {
		if r.Problem == flow.Name {
			gaps = front.CurveGaps(found, exact)
		} else {
			gaps = front.Gaps(found, exact)
		}
		r.Gap = figure(slices.Max(gaps), true)
	}
	if len(r.Objectives) == 1 {
		return
	}

	// From the exact front, the reference point is the same for every run.
	r.Front = &Front{}
	frame := exact
	if len(exact) == 0 {
		frame = found
	}
	beyond := front.Beyond(frame)
	for i, v := range beyond {
		beyond[i] = network.Round(v)
	}
	if r.Problem == flow.Name {
		beyond[0] = 0
	}
	r.Front.ReferencePoint = j.Shown(beyond)
	if r.Front.Hypervolume = figure(front.Hypervolume(found, beyond)); r.Front.Hypervolume == nil {
		j.notef("the hypervolume of so many objectives is too much work, and is left out")
	}
	if len(exact) > 0 {
		r.Front.Share, r.Front.IGDPlus = figure(front.Share(gaps), true), figure(front.IGDPlus(found, exact), true)
		r.Front.ExactHypervolume = figure(front.Hypervolume(exact, beyond))
	}
}

// figure returns v for a result, or nil if it is not known or not finite.
func figure(v float64, known bool) *float64 {
	if !known || math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return new(network.Round(v))
}
