// Package job turns what a user asks for into a run: it reads the network,
// applies the preset, starts the plugins, and words the result. Its errors name
// the command's flags.
package job

import (
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// configVersion is the version of config.yaml, and of the run folder's layout.
const configVersion = 1

// Config is everything that decides a run's result. [Job.Prepare] fills in what
// is left empty, and the completed form is saved as config.yaml.
type Config struct {
	Version int     `yaml:"version"`
	Problem string  `yaml:"problem"`
	Network Network `yaml:"network,omitempty"`
	Nodes   File    `yaml:"nodes,omitempty"`
	Route   Route   `yaml:"route,omitempty"`
	Flow    Flow    `yaml:"flow,omitempty"`
	Design  Design  `yaml:"design,omitempty"`
	// Input is the file that a plugin's problem reads.
	Input    File     `yaml:"input,omitempty"`
	Takeover Takeover `yaml:"takeover,omitempty"`

	Preset         string          `yaml:"preset,omitempty"`
	Algorithm      string          `yaml:"algorithm,omitempty"`
	Topology       string          `yaml:"topology"`
	TopologySHA256 string          `yaml:"topology-sha256,omitempty"` // if it is a file
	Schedule       agents.Schedule `yaml:"schedule"`
	Faults         `yaml:",inline"`
	Seed           uint64 `yaml:"seed"`
	Limits         Limits `yaml:"limits"`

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

// Faults are those of package agents.
type Faults struct {
	Loss     float64 `yaml:"loss,omitempty" json:"loss,omitempty"`
	Delay    int     `yaml:"delay,omitempty" json:"delay,omitempty"`
	Failure  float64 `yaml:"failure,omitempty" json:"failure,omitempty"`
	Downtime int     `yaml:"downtime,omitempty" json:"downtime,omitempty"`
}

// Limits are those of package runtime. If all are zero, the preset's apply.
type Limits struct {
	Generations int           `yaml:"generations,omitempty"`
	Evaluations int           `yaml:"evaluations,omitempty"`
	Time        time.Duration `yaml:"time,omitempty"`
}

// Placement says where a run's work is done. It never changes the result.
type Placement struct {
	// StockCommand starts a plugin that serves [Stock]. If it is empty, the
	// stock operators run in this process.
	StockCommand []string
	Workers      int
	BatchSize    int

	// Hosts, if not nil, run the cells. Its brief is left to the job.
	Hosts *runtime.Hosts

	// Attach holds the sockets of plugins that are under a debugger.
	Attach []string
	// CallTimeout is the longest that a plugin's operator may take over a call.
	CallTimeout time.Duration
	// Log, if not nil, is given each line that a plugin prints, from any goroutine.
	Log func(plugin, line string)
}

func (p Placement) logger(plugin string) func(string) {
	if p.Log == nil {
		return nil
	}
	return func(line string) { p.Log(plugin, line) }
}
