package job

import (
	"math"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/runtime"
)

// resultVersion is the version of the result's JSON form.
const resultVersion = 1

// Unreachable is why a run stopped that never started, for want of any route.
const Unreachable runtime.Reason = "unreachable"

// A Result is what --json prints and result.json holds. It has no timings, so
// that one configuration always gives the same bytes.
type Result struct {
	Version     int            `json:"version"`
	Problem     string         `json:"problem"`
	Algorithm   string         `json:"algorithm"`
	Preset      string         `json:"preset"`
	Topology    string         `json:"topology"`
	Seed        uint64         `json:"seed"`
	Network     NetworkSummary `json:"network"`
	Generations int            `json:"generations"`
	Evaluations int            `json:"evaluations"`
	Stopped     runtime.Reason `json:"stopped"`
	Objectives  []string       `json:"objectives"`
	Solutions   []Solution     `json:"solutions"`
	Reference   *Reference     `json:"reference,omitempty"`
	// Gap is how much worse the solution is than the reference, as a share
	// of it. It is absent without either, and where it would be infinite.
	Gap    *float64 `json:"gap,omitempty"`
	Digest string   `json:"digest,omitempty"`
	Notes  []string `json:"notes,omitempty"`
}

// NetworkSummary says how a network was read.
type NetworkSummary struct {
	Nodes    int  `json:"nodes"`
	Links    int  `json:"links"`
	Directed bool `json:"directed"`
}

// A Solution is a feasible route.
type Solution struct {
	Objectives []float64 `json:"objectives"`
	Nodes      []string  `json:"nodes"`
}

// A Reference is the answer of an exact method.
type Reference struct {
	Exact      bool        `json:"exact"`
	Method     string      `json:"method"`
	Objectives [][]float64 `json:"objectives"`
}

// Result words the outcome of a run, and measures it against the exact answer.
// That is computed only now, so it cannot have helped the search.
func (j *Job) Result(run runtime.Result) Result {
	cfg := j.Config
	r := Result{
		Version: resultVersion, Problem: cfg.Problem, Algorithm: cfg.Algorithm, Preset: cfg.Preset, Topology: cfg.Topology, Seed: cfg.Seed,
		Network:     NetworkSummary{len(j.Network.Nodes), len(j.Network.Links), j.Network.Directed},
		Generations: run.Number, Evaluations: run.Evaluations, Stopped: run.Stopped,
		Objectives: cfg.Route.Minimize, Solutions: []Solution{}, Notes: j.Notes,
	}
	if !j.sumsColumn() {
		r.Objectives = []string{cfg.Operators[agents.RoleFitness]}
	}
	if run.Population == nil {
		return r
	}
	r.Digest = run.Digest()
	for _, s := range run.Solutions {
		if s.Violation == 0 {
			r.Solutions = append(r.Solutions, Solution{s.Objectives, j.route.Names(j.route.Route(s.Genome))})
		}
	}
	if !j.sumsColumn() {
		return r
	}
	optimum := exact.ShortestRoute(j.route)
	r.Reference = &Reference{Exact: true, Method: "dijkstra", Objectives: [][]float64{{optimum}}}
	if gap := exact.Gap(r.Solutions[0].Objectives[0], optimum); !math.IsInf(gap, 0) {
		r.Gap = &gap
	}
	return r
}
