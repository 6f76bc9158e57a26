// Package result is the JSON form of a run's outcome, and the wording of its numbers.
package result

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Version is the version of the result's JSON form.
const Version = 1

// Unreachable is why a run stopped that never started, for want of any route.
const Unreachable runtime.Reason = "unreachable"

// The reasons why a search ends before its budget is spent.
const (
	Target     runtime.Reason = "target"
	Stagnation runtime.Reason = "stagnation"
)

// A Result is what --json prints and result.json holds. It has no timings, so
// that one configuration always gives the same bytes.
type Result struct {
	Version    int             `json:"version"`
	Problem    string          `json:"problem,omitempty"`
	Model      string          `json:"model,omitempty"`     // of a simulation, which has no problem
	Parameters Measures        `json:"parameters,omitzero"` // of the model
	Algorithm  string          `json:"algorithm,omitempty"`
	Preset     string          `json:"preset,omitempty"`
	Topology   string          `json:"topology"`
	Shape      topology.Shape  `json:"shape"`
	Schedule   agents.Schedule `json:"schedule"`
	Faults     config.Faults   `json:"faults,omitzero"`
	// Repeatable is false if the seed does not fix the run.
	Repeatable  bool            `json:"repeatable"`
	Seed        uint64          `json:"seed"`
	Network     *NetworkSummary `json:"network,omitempty"`
	Plugins     []PluginSum     `json:"plugins,omitempty"`
	Generations int             `json:"generations"`
	Evaluations int             `json:"evaluations"`
	// FitnessCalls is how often a user's fitness, or a cached one, has been called, also after the run.
	FitnessCalls int            `json:"fitness_calls,omitempty"`
	Failures     *Failures      `json:"failures,omitempty"`
	Stopped      runtime.Reason `json:"stopped"`
	Objectives   []string       `json:"objectives"`
	Maximize     []string       `json:"maximize,omitempty"` // those objectives that the problem or the user has named so
	Solutions    []Solution     `json:"solutions"`
	// Labels holds those of the solutions' nodes, by name.
	Labels map[string]string `json:"labels,omitempty"`
	// Nearest is the least infeasible that was found, if there is no solution.
	Nearest   *Solution  `json:"nearest,omitempty"`
	Reference *Reference `json:"reference,omitempty"`
	// Gap is the share by which the solutions miss the reference, at the point
	// of it where they miss most. It is absent without either, and where it
	// would be infinite.
	Gap *float64 `json:"gap,omitempty"`
	// GapIsAbsolute says that the gap is a difference, in the objectives' own units.
	GapIsAbsolute bool   `json:"gap_is_absolute,omitempty"`
	Front         *Front `json:"front,omitempty"`
	*Growth
	// Measures are a model's at the end of its first run. Runs lists all, if a number of them was asked for.
	Measures Measures `json:"measures,omitzero"`
	Runs     []Run    `json:"runs,omitempty"`
	// CutShort counts the runs that ended before their model's condition to stop was met.
	CutShort int      `json:"cut_short,omitempty"`
	Digest   string   `json:"digest,omitempty"`
	Notes    []string `json:"notes,omitempty"`
}

// Failures are the evaluations that counted as infeasible because the fitness failed.
type Failures struct {
	Count int    `json:"count"`
	First string `json:"first"`
}

// An Estimate says of how many fresh samples a solution's objectives are the means, and has their 95% intervals.
type Estimate struct {
	Samples int       `json:"samples"`
	Low     []float64 `json:"low"`
	High    []float64 `json:"high"`
}

// Growth is the outcome of a takeover experiment.
type Growth struct {
	Selection string `json:"selection"`
	Starts    []int  `json:"starts"` // the first best cell of each run
	// Takeover is the time of each run, or nil for one that ended before it.
	Takeover []*float64 `json:"takeover"`
	// Curve is the mean share of the cells that hold the best, by generation.
	Curve []float64 `json:"curve"`
}

// NetworkSummary says how a network was read.
type NetworkSummary struct {
	Nodes    int  `json:"nodes"`
	Links    int  `json:"links"`
	Directed bool `json:"directed"`
}

// Size words the numbers of nodes and links. A network of points has no links of its own.
func (n NetworkSummary) Size() string {
	if n.Links == 0 {
		return textpage.Counted(n.Nodes, "node")
	}
	return textpage.Counted(n.Nodes, "node") + ", " + textpage.Counted(n.Links, "link")
}

// A PluginSum identifies a plugin of a run.
type PluginSum struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// A Genome is that of a solution to a plugin's problem.
type Genome struct {
	Ints  []int32   `json:"ints,omitempty"`
	Reals []float64 `json:"reals,omitempty"`
}

// A Solution is a route, a flow, a design, or a solution to a plugin's problem.
type Solution struct {
	Objectives []float64 `json:"objectives"`
	Estimate   *Estimate `json:"estimate,omitempty"`

	Nodes []string `json:"nodes,omitempty"`
	Lines []int    `json:"lines,omitempty"` // of the links, if some have parallel ones
	Uses  []Use    `json:"uses,omitempty"`

	Paths []Path `json:"paths,omitempty"`

	*Blueprint

	Text      string    `json:"text,omitempty"`
	Variables Variables `json:"variables,omitempty"`
	Genome    *Genome   `json:"genome,omitempty"`

	// Breaks says which limits it breaks. Only a nearest miss has any.
	Breaks []string `json:"breaks,omitempty"`
}

// A Use is what a limited column adds up to along a route.
type Use struct {
	Column string  `json:"column"`
	Sum    float64 `json:"sum"`
	Limit  float64 `json:"limit"`
}

// A Path is a part of a flow.
type Path struct {
	Nodes []string `json:"nodes"`
	Lines []int    `json:"lines,omitempty"`
	Flow  float64  `json:"flow"`
}

// A Blueprint is what only a design has.
type Blueprint struct {
	Reliability float64      `json:"reliability"`
	Confirmed   Confirmation `json:"confirmed"`
	Costs       Costs        `json:"costs"`
	Links       []Link       `json:"links"`
	Types       []NodeType   `json:"types,omitempty"`
}

// A Confirmation says how a reliability is known.
type Confirmation struct {
	Method     string  `json:"method"` // exact or sampled
	Samples    int     `json:"samples,omitempty"`
	AtLeast    float64 `json:"at_least,omitempty"`
	Confidence float64 `json:"confidence,omitempty"`
}

// Costs are the parts of a design's cost.
type Costs struct {
	Nodes      float64 `json:"nodes"`
	Links      float64 `json:"links"`
	Amplifiers float64 `json:"amplifiers"`
}

// A Link is one that a design builds. Its cost is without amplifiers.
type Link struct {
	From     string  `json:"from"`
	To       string  `json:"to"`
	Cost     float64 `json:"cost"`
	Capacity float64 `json:"capacity"`
	Flow     float64 `json:"flow"`
}

// A NodeType is the type that a design gives a node.
type NodeType struct {
	Node string `json:"node"`
	Type string `json:"type"`
}

// Given is the method of a reference that the user has given, which is not exact.
const Given = "given"

// A Reference is the answer of an exact method. It has no points if nothing is
// feasible.
type Reference struct {
	Exact      bool        `json:"exact"`
	Method     string      `json:"method"`
	Objectives [][]float64 `json:"objectives"`
}

// A Front measures solutions that have several objectives. What needs a reference
// is absent without one, and so is a volume that is too much work.
type Front struct {
	Share            *float64  `json:"share,omitempty"`
	IGDPlus          *float64  `json:"igd_plus,omitempty"`
	Hypervolume      *float64  `json:"hypervolume,omitempty"`
	ExactHypervolume *float64  `json:"exact_hypervolume,omitempty"`
	ReferencePoint   []float64 `json:"reference_point,omitempty"`
	// Comparable says that the reference point is the same for every run, and so that their volumes can be compared.
	Comparable bool `json:"comparable,omitempty"`
	// Mixed says that the volumes count mixtures of the solutions.
	Mixed bool `json:"mixed,omitempty"`
}
