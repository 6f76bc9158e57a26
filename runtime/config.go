package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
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
	// Problem may be left at zero if the algorithm calls no operator but a model. Cells then have no individual
	// unless a protocol gives them one.
	Problem operators.Problem
	// Operators chooses an operator for each role of the algorithm, by the
	// role's name.
	Operators map[string]operators.Choice
	// Providers offer the chosen operators. No two may offer the same one.
	Providers []operators.Provider
	Seed      uint64
	Limits    Limits
	Schedule  agents.Schedule
	Faults    agents.Faults

	// Initial, if not nil, holds each cell's first state, in place of the defaults of the algorithm's fields.
	Initial []operators.Values
	// Genomes holds, by cell, those that some take in generation 0 in place of the initializer's.
	Genomes map[int]operators.Genome
	// Scoring says how the fitness is treated.
	Scoring Scoring
	// Disconnected lets the topology have parts that no link joins. A wave then covers only its own part.
	Disconnected bool

	// Workers is how many cell steps and batches of calls can be under way
	// at once. Zero means one for each processor, and as many again
	// to prepare the next batches while a plugin has some.
	Workers int
	// BatchSize is the most calls sent to a provider at once. Zero means
	// DefaultBatchSize.
	BatchSize int

	// Observe, if not nil, is given each generation of the run in order, on
	// the goroutine that called Run. An error ends the run. While it is
	// busy the cells go only a few generations further.
	Observe func(Generation) error
	// Stop, if not nil, is asked after Observe why the run should end with that generation, and returns
	// nothing if it should go on. It is also asked of the generation that a run goes on from.
	Stop func(Generation) Reason
	// SolutionsOnly says that Observe and Stop can do without a generation's population and states. Hosts then
	// keep those until a checkpoint or the result needs them.
	SolutionsOnly bool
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

	// Check fails the run if a protocol, or an operator in this process, changes what other cells or observers hold,
	// such as a genome that has been sent. The error names the one to blame. The run takes one worker, and is slow.
	Check bool
	// Actors gives the cells an actor system and middleware. With Hosts, each of those has its own.
	Actors Actors

	lockstep bool // see inLockstep; a host is told
	overlaps bool // there may be more workers, as Workers says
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
	case len(cfg.Problem.Objectives) == 0 && slices.ContainsFunc(cfg.Algorithm.Roles, needsObjectives):
		return cfg, errors.New("the problem names no objective")
	case l.Generations < 0 || l.Evaluations < 0 || l.Time < 0:
		return cfg, errors.New("a limit is negative")
	case cfg.Workers < 0 || cfg.BatchSize < 0 || cfg.SaveEvery < 0:
		return cfg, errors.New("the number of workers, the batch size or the time between checkpoints is negative")
	case cfg.From != nil && len(cfg.From.Population) != cfg.Topology.Len():
		return cfg, errors.New("the checkpoint is of another topology")
	case cfg.Hosts != nil && (cfg.Actors.System != nil || cfg.Actors.hasMiddleware()):
		return cfg, errors.New("the cells run on hosts, so an actor system or middleware belongs in the configuration that each Host opens")
	}
	cfg.fillDefaults()
	cfg.lockstep = cfg.inLockstep()
	if err := cfg.checkInitial(); err != nil {
		return cfg, err
	}
	if cfg.From != nil {
		if err := cfg.From.checkStates(cfg.Algorithm.Declaration().Fields); err != nil {
			return cfg, err
		}
	}
	if cfg.Algorithm.Accepts != nil {
		return cfg, cfg.Algorithm.Accepts(cfg.Problem)
	}
	return cfg, nil
}

func (cfg Config) keepsCells() bool { return cfg.Hosts != nil && cfg.SolutionsOnly }

func needsObjectives(r operators.Role) bool { return r.Kind != operators.KindModel }

func (cfg Config) checkInitial() error {
	if cfg.Initial != nil && len(cfg.Initial) != cfg.Topology.Len() {
		return fmt.Errorf("there are %d first states for %d cells", len(cfg.Initial), cfg.Topology.Len())
	}
	fields := cfg.Algorithm.Declaration().Fields
	for cell, state := range cfg.Initial {
		if err := fields.CheckValues(state); err != nil {
			return fmt.Errorf("the first state of cell %d is wrong: %w", cell, err)
		}
	}
	return nil
}

func (cfg *Config) fillDefaults() {
	cfg.overlaps = cfg.Workers == 0 && !cfg.Check && !cfg.Scoring.Sparing
	cfg.Workers = cmp.Or(cfg.Workers, runtime.GOMAXPROCS(0))
	cfg.BatchSize = cmp.Or(cfg.BatchSize, DefaultBatchSize)
	if cfg.Check {
		// Whatever changes is then the doing of the one step or call that is under way.
		cfg.Workers = 1
		cfg.BatchSize = 1
	}
	if len(cfg.Problem.Objectives) == 0 && cfg.Algorithm.First == nil {
		cfg.Algorithm.First = agents.Step(func(*agents.Cell) agents.Step { return nil })
	}
}

func (cfg Config) plan() (*agents.Plan, error) {
	plan, err := agents.NewPlan(cfg.Algorithm, cfg.Seed, cfg.Schedule, cfg.Faults)
	if err != nil || !cfg.Check {
		return plan, err
	}
	return plan.Guarded(), nil
}
