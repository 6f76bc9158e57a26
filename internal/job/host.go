package job

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A runSpec is what a host is told of a job. It has no path: the problem comes whole, and a plugin as a checksum.
type runSpec struct {
	Problem operators.Problem // of which gob leaves out the functions
	// Own is what a problem that runs itself says of one run, in place of all below.
	Own []byte

	Algorithm, Preset string
	Set               map[string]any
	OwnFitness        bool
	Operators         map[string]operators.Choice
	Plugins           []result.PluginSum
}

func (j *Job) runSpec() runSpec {
	return runSpec{
		Problem:    j.run.Problem,
		Algorithm:  j.Config.Algorithm,
		Preset:     j.Config.Preset,
		Set:        j.Config.Set,
		OwnFitness: j.ownFitness(),
		Operators:  j.run.Operators,
		Plugins:    catalog.Sums(j.chosen),
	}
}

// hostsOfOwnRuns returns those of a problem that runs itself.
func (j *Job) hostsOfOwnRuns() problem.Hosts {
	if j.place.Hosts == nil {
		return nil
	}
	return func(own []byte) *runtime.Hosts { return j.hosts(runSpec{Problem: j.run.Problem, Own: own}) }
}

// hosts returns nil if the job has none. One that a run drops is not tried by later jobs.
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
	}
	return &h
}

// A Host runs the shares of other machines' jobs. It is a [runtime.Host] but for the log.
type Host struct {
	Place Placement
	// Plugins are installed, as are those that are found without being asked for.
	Plugins []config.File
}

// Open implements [runtime.Host].
func (h Host) Open(ctx context.Context, data []byte) (cfg runtime.Config, done func(error) error, err error) {
	var spec runSpec
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&spec); err != nil {
		return cfg, nil, fmt.Errorf("the run is not understood: %w", err)
	}
	cfg = runtime.Config{Workers: h.Place.Workers, BatchSize: h.Place.BatchSize, Operators: spec.Operators}
	kind := stock.Problem(spec.Problem.Name)
	if kind.Experiment != nil {
		cfg.Algorithm, cfg.Problem, err = kind.Experiment.Restore(spec.Own)
		return cfg, catalog.WithLastWords, err
	}

	set := settings{given: spec.Set, inForce: make(map[string]any)}
	cfg.Algorithm = set.algorithm(spec.Algorithm, spec.Preset == config.Paper, false, 0)
	cfg.Problem, err = spec.restore(kind)
	if err := cmp.Or(err, set.err); err != nil {
		return cfg, nil, err
	}
	files, err := catalog.Installed(h.Plugins, spec.Plugins)
	if err != nil {
		return cfg, nil, err
	}
	offered, err := catalog.Open(ctx, h.Place.catalogOptions(), files)
	if err != nil {
		return cfg, nil, err
	}
	var chosen []catalog.Entry
	for _, choice := range spec.Operators {
		if e, ok := offered.Find(choice.Name); ok {
			chosen = append(chosen, e)
		}
	}
	cfg.Providers, _ = offered.Use(chosen)
	closeCatalog := sync.OnceFunc(offered.Close)
	return cfg, func(err error) error {
		closeCatalog()
		return catalog.WithLastWords(err)
	}, nil
}

// restore returns the spec's problem, with the checks that could not be sent.
func (spec runSpec) restore(kind *problem.Kind) (operators.Problem, error) {
	p := spec.Problem
	if kind.Restore == nil {
		return p, nil
	}
	restored, err := kind.Restore(p, spec.OwnFitness)
	p.Valid, p.Violation = restored.Valid, restored.Violation
	return p, err
}
