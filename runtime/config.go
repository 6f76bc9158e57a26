package runtime

import (
	"cmp"
	"errors"
	"runtime"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// DefaultBatchSize is the batch size of a [Config] that gives none.
const DefaultBatchSize = 256

// Config describes a run.
type Config struct {
	Topology  topology.Topology
	Algorithm agents.Algorithm
	Problem   operators.Problem
	// Operators chooses an operator for each role of the algorithm, by the
	// role's name.
	Operators map[string]operators.Choice
	// Providers offer the chosen operators. No two may offer the same one.
	Providers []operators.Provider
	Seed      uint64
	Limits    Limits
	Schedule  agents.Schedule
	Faults    agents.Faults

	// Workers is how many cell steps and batches of calls can be under way
	// at once. Zero means one for each processor.
	Workers int
	// BatchSize is the most calls sent to a provider at once. Zero means
	// DefaultBatchSize.
	BatchSize int

	// Observe, if not nil, is given each generation of the run in order, on
	// the goroutine that called Run. An error ends the run. While it is
	// busy the cells go only a few generations further.
	Observe func(Generation) error
	// Trace makes each Generation list the messages sent in it.
	Trace bool
	// Save, if not nil, is given a checkpoint after Observe: for every SaveEvery generations or, if
	// that is zero, every few seconds, and for the last one however the run ends. An error ends the run.
	Save      func(*Checkpoint) error
	SaveEvery int
	// From, if not nil, is where the run goes on from. All else must be as it was then, but for the
	// limits and for what does not change a result.
	From *Checkpoint
	// Hosts, if not nil, run the cells in place of this process.
	Hosts *Hosts

	// Census makes each Generation have a census, and each individual its founder.
	Census bool
}

// Limits end a run with the first generation that reaches one of them. A zero
// limit does not apply; with none, a run goes on until it is cancelled.
type Limits struct {
	Generations int // not counting generation 0, the initial population
	Evaluations int
	Time        time.Duration
}

// withDefaults checks the fields that can be checked alone, and fills in
// those left at zero.
func (cfg Config) withDefaults() (Config, error) {
	switch l := cfg.Limits; {
	case cfg.Topology == nil:
		return cfg, errors.New("no topology is given")
	case len(cfg.Problem.Objectives) == 0:
		return cfg, errors.New("the problem names no objective")
	case l.Generations < 0 || l.Evaluations < 0 || l.Time < 0:
		return cfg, errors.New("a limit is negative")
	case cfg.Workers < 0 || cfg.BatchSize < 0 || cfg.SaveEvery < 0:
		return cfg, errors.New("the number of workers, the batch size or the time between checkpoints is negative")
	case cfg.From != nil && len(cfg.From.Population) != cfg.Topology.Len():
		return cfg, errors.New("the checkpoint is of another topology")
	}
	cfg.Workers = cmp.Or(cfg.Workers, runtime.GOMAXPROCS(0))
	cfg.BatchSize = cmp.Or(cfg.BatchSize, DefaultBatchSize)
	if cfg.Algorithm.Accepts != nil {
		return cfg, cfg.Algorithm.Accepts(cfg.Problem)
	}
	return cfg, nil
}
