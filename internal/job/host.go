package job

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A runSpec is what a host is told of a job. It has no path: the problem comes whole, and a plugin as a checksum.
type runSpec struct {
	Problem   operators.Problem // of which gob leaves out the functions
	Operators map[string]operators.Choice
	Plugins   []result.PluginSum

	// Own is what a problem that runs itself says of one run, in place of all below.
	Own []byte

	Algorithm  string
	Setup      agents.Setup // likewise
	Set        map[string]any
	OwnFitness bool
	Check      bool
	Scoring    runtime.Scoring
	Genomes    map[int]operators.Genome
	// Command is the identity of a task. A host runs only its own of that identity.
	Command string

	// These are a simulation's, whose model is its one operator.
	Schedule agents.Schedule
	Stale    bool
	Delayed  bool
}

func (j *Job) runSpec() runSpec {
	spec := runSpec{
		Problem:    j.run.Problem,
		Operators:  j.run.Operators,
		Plugins:    catalog.Sums(j.chosen),
		Algorithm:  j.Config.Algorithm,
		Setup:      j.algorithmSetup,
		Set:        j.Config.Set,
		OwnFitness: j.ownFitness(),
		Check:      j.place.Check,
		Scoring:    j.run.Scoring,
		Genomes:    j.run.Genomes,
		Schedule:   j.Config.Schedule,
		Stale:      j.stale,
		Delayed:    j.Config.Delay > 0,
	}
	if j.task != nil {
		spec.Command = j.task.Identity()
	}
	spec.Setup.Problem = operators.Problem{} // which is sent once
	return spec
}

// hostsOfOwnRuns returns those of a problem that runs itself.
func (j *Job) hostsOfOwnRuns() problem.Hosts {
	if j.place.Hosts == nil {
		return nil
	}
	return func(own []byte) *runtime.Hosts {
		spec := j.runSpec()
		spec.Own = own
		return j.hosts(spec)
	}
}

// hosts returns nil if the job has none. One that a run drops is not tried by later runs or jobs.
func (j *Job) hosts(spec runSpec) *runtime.Hosts {
	shared := j.place.Hosts
	if shared == nil {
		return nil
	}
	var data bytes.Buffer
	_ = gob.NewEncoder(&data).Encode(spec) // which has nothing that could fail
	h := *shared
	h.Brief = data.Bytes()
	h.Drop = func(address string) {
		shared.Addresses = slices.DeleteFunc(slices.Clone(shared.Addresses), func(a string) bool { return a == address })
		h.Addresses = shared.Addresses
	}
	return &h
}

// A Host runs the shares of other machines' jobs. It is a [runtime.Host] but for the log.
type Host struct {
	Place Placement
	// Plugins are installed, as are those that are found without being asked for.
	Plugins []config.File
	// Programs are the commands that its own operator has offered.
	Programs []command.Program
}

// Open implements [runtime.Host].
func (h Host) Open(ctx context.Context, data []byte) (cfg runtime.Config, done func(error) error, err error) {
	var spec runSpec
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&spec); err != nil {
		return cfg, nil, fmt.Errorf("the run is not understood: %w", err)
	}
	offer := slices.IndexFunc(h.Programs, func(p command.Program) bool { return p.Task.Identity() == spec.Command })
	if spec.Command != "" && offer < 0 {
		return cfg, nil, errors.New("it has not been offered this command with these variables; copy the configuration there, and start the host with --offer")
	}
	files, err := catalog.Installed(h.Plugins, spec.Plugins)
	if err != nil {
		return cfg, nil, err
	}
	options := h.Place.catalogOptions()
	if len(spec.Operators) == 0 || spec.Check { // the check sees only operators in this process
		options.StockCommand = nil
	}
	offered, err := catalog.Open(ctx, options, files)
	if err != nil {
		return cfg, nil, err
	}
	closeCatalog := sync.OnceFunc(offered.Close)
	if offer >= 0 {
		offered.Add(h.Programs[offer])
		spec.Problem = h.Programs[offer].Task.Problem // so that no value is passed to it that its own variables forbid
	}

	cfg = runtime.Config{Workers: h.Place.Workers, BatchSize: h.Place.BatchSize, Operators: spec.Operators, Scoring: spec.Scoring, Genomes: spec.Genomes}
	if cfg.Algorithm, cfg.Problem, err = h.restore(spec, offered); err != nil {
		closeCatalog()
		return cfg, nil, err
	}
	var chosen []catalog.Entry
	for role, choice := range spec.Operators {
		find := offered.Find
		if role == agents.RoleModel {
			find = offered.FindModel
			cfg.BatchSize = cmp.Or(cfg.BatchSize, ModelBatchSize)
		}
		if e, ok := find(choice.Name); ok {
			chosen = append(chosen, e)
		}
	}
	cfg.Providers, _ = offered.Use(chosen)
	return cfg, func(err error) error {
		closeCatalog()
		return catalog.WithLastWords(err)
	}, nil
}

// restore returns a spec's algorithm, and its problem with the checks that could not be sent.
func (h Host) restore(spec runSpec, offered *catalog.Catalog) (agents.Algorithm, operators.Problem, error) {
	if choice, isSimulation := spec.Operators[agents.RoleModel]; isSimulation {
		model, ok := offered.FindModel(choice.Name)
		if !ok {
			return agents.Algorithm{}, spec.Problem, fmt.Errorf("it has no model named %q; start the host with the program that the run has", choice.Name)
		}
		return agents.Model{Spec: model.Spec, Stale: spec.Stale, Delayed: spec.Delayed}.Algorithm(spec.Schedule), spec.Problem, nil
	}
	kind := stock.Problem(spec.Problem.Name)
	if kind.Experiment != nil {
		return kind.Experiment.Restore(spec.Own)
	}
	p := spec.Problem
	if kind.Restore != nil {
		restored, err := kind.Restore(p, spec.OwnFitness)
		if err != nil {
			return agents.Algorithm{}, p, err
		}
		p.Valid, p.Violation = restored.Valid, restored.Violation
	}

	chosen, err := findAlgorithm(spec.Algorithm, h.Place.Extension.AllAlgorithms(), offered)
	if err != nil {
		return agents.Algorithm{}, p, fmt.Errorf("it has no algorithm named %q; start the host with the program that the run has", spec.Algorithm)
	}
	set := settings{given: spec.Set, inForce: make(map[string]any)}
	setup := spec.Setup
	setup.Problem = p
	setup.Read = set.parameter
	built := chosen.New(setup)
	return built, p, set.err
}
