// Package config is the YAML form of a run: what it holds, how it is read, and how its files are pinned.
package config

import (
	"cmp"
	"path/filepath"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Version is the version of config.yaml, and of the run folder's layout.
const Version = 1

// Config is everything that decides a run's result. Preparing a job fills in what
// is left empty, and the completed form is saved as config.yaml. The order and the tags of
// its fields are part of every stored [Config.Fingerprint].
type Config struct {
	Version int    `yaml:"version"`
	Problem string `yaml:"problem,omitempty"`
	// Model is that of a simulation, in place of a problem. Network then says only how a topology's file is read.
	Model   string  `yaml:"model,omitempty"`
	Network Network `yaml:"network,omitempty"`
	Nodes   File    `yaml:"nodes,omitempty"`
	Route   Route   `yaml:"route,omitempty"`
	Flow    Flow    `yaml:"flow,omitempty"`
	Design  Design  `yaml:"design,omitempty"`
	// Options are the keys of a problem that has no section above. Each has one value or several.
	Options map[string][]string `yaml:"options,omitempty,flow"`
	// Input is the file that a plugin's problem reads.
	Input    File     `yaml:"input,omitempty"`
	Takeover Takeover `yaml:"takeover,omitempty"`
	Command  `yaml:",inline"`
	Fitness  `yaml:",inline"`
	// Initial holds solutions to begin with, or the first states of a simulation's cells. Runs is how often that is run.
	Initial File `yaml:"initial,omitempty"`
	Runs    int  `yaml:"runs,omitempty"`

	Preset         string          `yaml:"preset,omitempty"`
	Algorithm      string          `yaml:"algorithm,omitempty"`
	Topology       string          `yaml:"topology"`
	TopologySHA256 string          `yaml:"topology-sha256,omitempty"` // if it is a file
	Schedule       agents.Schedule `yaml:"schedule"`
	Faults         `yaml:",inline"`
	Seed           uint64 `yaml:"seed"`
	Limits         Limits `yaml:"limits"`

	Front Front `yaml:"front,omitempty"`

	Plugins []File `yaml:"plugins,omitempty"`
	// Operators names the operator in each role.
	Operators map[string]string `yaml:"operators,omitempty"`
	// Set holds the algorithm's parameters, and as ROLE.NAME the operators'.
	// A value is a number, a boolean or a word, or the text of one.
	Set map[string]any `yaml:"set,omitempty"`
}

// A File is an input of a run, with the checksum that it had.
type File struct {
	Path   string `yaml:"path,omitempty"`
	SHA256 string `yaml:"sha256,omitempty"`
}

// Network says which network to read, and how. Without a path it is the
// embedded example.
type Network struct {
	File            `yaml:",inline"`
	network.Options `yaml:",inline"`
}

// Route states a route problem.
type Route struct {
	From     string   `yaml:"from"`
	To       string   `yaml:"to"`
	Minimize []string `yaml:"minimize,flow"`
	// Limits holds the most that a column may add up to. They replace the
	// file's own on the same columns, and an infinite one lifts it.
	Limits map[string]float64 `yaml:"limits,omitempty"`
}

// Flow states a flow problem. Without From or To, the file's own apply.
type Flow struct {
	From     []string `yaml:"from,flow,omitempty"`
	To       []string `yaml:"to,flow,omitempty"`
	Cost     string   `yaml:"cost"`
	Capacity string   `yaml:"capacity"`
}

// Design states a design problem. A column that is not named is found by its
// usual name, and a number that is nil has its default.
type Design struct {
	Demands File `yaml:"demands,omitempty"`
	Types   File `yaml:"types,omitempty"`

	Cost     string `yaml:"cost,omitempty"`
	Capacity string `yaml:"capacity,omitempty"`
	Flow     string `yaml:"flow,omitempty"`
	Length   string `yaml:"length,omitempty"`
	Demand   string `yaml:"demand,omitempty"`

	LinkReliability *float64 `yaml:"link-reliability,omitempty"`
	MinReliability  *float64 `yaml:"min-reliability,omitempty"`
	AmplifierCost   *float64 `yaml:"amplifier-cost,omitempty"`
	AmplifierSpan   *float64 `yaml:"amplifier-span,omitempty"`
}

// Takeover states a takeover experiment. Without Start, each run draws the first best cell.
type Takeover struct {
	Selection string `yaml:"selection"`
	Runs      int    `yaml:"runs"`
	Start     *int   `yaml:"start,omitempty"`
}

// Fitness says how any problem's is treated.
type Fitness struct {
	Maximize []string `yaml:"maximize,flow,omitempty"`
	OnError  string   `yaml:"on-error,omitempty"`
	Cache    bool     `yaml:"cache,omitempty"`
	Noisy    bool     `yaml:"noisy,omitempty"`
	// CallTimeout, if not nil, takes the place of the default of --call-timeout.
	CallTimeout *time.Duration `yaml:"call-timeout,omitempty"`
}

// What a failure of the fitness does.
const (
	Stop       = "stop"
	Infeasible = "infeasible"
)

// Front says how solutions of several objectives are reported and measured. It has no bearing on the search.
type Front struct {
	Known File `yaml:"known,omitempty"`
	// ReferencePoint is that of the hypervolume, as users read objectives.
	ReferencePoint []float64 `yaml:"reference-point,flow,omitempty"`
	MostSolutions  int       `yaml:"most-solutions,omitempty"` // or zero for all
}

// Faults are those of package agents.
type Faults struct {
	Loss     float64 `yaml:"loss,omitempty" json:"loss,omitempty"`
	Delay    int     `yaml:"delay,omitempty" json:"delay,omitempty"`
	Failure  float64 `yaml:"failure,omitempty" json:"failure,omitempty"`
	Downtime int     `yaml:"downtime,omitempty" json:"downtime,omitempty"`
}

// Limits end a run. The first three are its budget, and those of package runtime. If all of them are zero, the preset's apply.
type Limits struct {
	Generations int           `yaml:"generations,omitempty"`
	Evaluations int           `yaml:"evaluations,omitempty"`
	Time        time.Duration `yaml:"time,omitempty"`

	Target     string `yaml:"target,omitempty"`     // a number, or Exact
	Stagnation int    `yaml:"stagnation,omitempty"` // in evaluations
}

// Exact is the target that stands for the reference.
const Exact = "exact"

// Or returns the limits with another's budget if they have none, and likewise with its target and its stagnation.
func (l Limits) Or(other Limits) Limits {
	if l.Generations == 0 && l.Evaluations == 0 && l.Time == 0 {
		l.Generations, l.Evaluations, l.Time = other.Generations, other.Evaluations, other.Time
	}
	l.Target = cmp.Or(l.Target, other.Target)
	l.Stagnation = cmp.Or(l.Stagnation, other.Stagnation)
	return l
}

// The presets.
const (
	Tuned = "tuned"
	Paper = "paper"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// filePrefix begins a topology that is read from a file.
const filePrefix = "file:"

// TopologyFile returns the path of the topology, if that is read from a file.
func (cfg Config) TopologyFile() (path string, ok bool) {
	return strings.CutPrefix(cfg.Topology, filePrefix)
}

// TopologyName leaves out a file's folder, so that a result is the same from any.
func (cfg Config) TopologyName() string {
	if path, ok := cfg.TopologyFile(); ok {
		return filePrefix + filepath.Base(path)
	}
	return cfg.Topology
}
