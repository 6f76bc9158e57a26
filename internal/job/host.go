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
	"github.com/vicinity-evo/vicinity/internal/problems/takeover"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A brief is what a host is told of a job. It has no path: the problem comes whole, and a plugin as a checksum.
type brief struct {
	Takeover config.Takeover // in place of all else, if it has a selection

	Algorithm, Preset string
	Set               map[string]any
	Problem           operators.Problem // of which gob leaves out the functions
	StockFitness      bool
	Operators         map[string]operators.Choice
	Plugins           []result.PluginSum
}

func (j *Job) brief() brief {
	cfg := j.Config
	b := brief{Algorithm: cfg.Algorithm, Preset: cfg.Preset, Set: cfg.Set, Problem: j.run.Problem, StockFitness: j.stockFitness(), Operators: j.run.Operators}
	b.Plugins = catalog.Sums(j.chosen)
	return b
}

// hosts returns nil if the job has none. One that a run drops is not tried by later jobs.
func (j *Job) hosts(b brief) *runtime.Hosts {
	shared := j.place.Hosts
	if shared == nil {
		return nil
	}
	var data bytes.Buffer
	_ = gob.NewEncoder(&data).Encode(b) // which has nothing that could fail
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
	var b brief
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&b); err != nil {
		return cfg, nil, fmt.Errorf("the run is not understood: %w", err)
	}
	cfg = runtime.Config{Workers: h.Place.Workers, BatchSize: h.Place.BatchSize, Operators: b.Operators}
	if t := b.Takeover; t.Selection != "" {
		cfg.Algorithm, cfg.Problem = takeover.Algorithm(t.Selection, *cmp.Or(t.Start, new(0))), takeover.Problem // gob leaves out a zero
		return cfg, catalog.WithLastWords, nil
	}

	set := settings{given: b.Set, inForce: make(map[string]any)}
	cfg.Algorithm = set.algorithm(b.Algorithm, b.Preset == config.Paper, false, 0)
	if cfg.Problem, err = b.problem(); cmp.Or(err, set.err) != nil {
		return cfg, nil, cmp.Or(err, set.err)
	}
	files, err := catalog.Installed(h.Plugins, b.Plugins)
	if err != nil {
		return cfg, nil, err
	}
	offered, err := catalog.Open(ctx, h.Place.catalogOptions(), files)
	if err != nil {
		return cfg, nil, err
	}
	var chosen []catalog.Entry
	for _, choice := range b.Operators {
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

// problem returns the brief's, with the checks that only the stock problems have.
func (b brief) problem() (p operators.Problem, err error) {
	switch b.Problem.Name {
	case route.Name:
		var decoded *route.Problem
		if decoded, err = route.Decode(b.Problem); err == nil {
			p, err = encodeRoute(decoded, b.StockFitness)
		}
	case flow.Name:
		var decoded *flow.Problem
		if decoded, err = flow.Decode(b.Problem); err == nil {
			p, err = decoded.Encode()
		}
	case design.Name:
		var decoded *design.Problem
		if decoded, err = design.Decode(b.Problem); err == nil {
			p, err = encodeDesign(decoded, b.StockFitness)
		}
	}
	b.Problem.Valid, b.Problem.Violation = p.Valid, p.Violation
	return b.Problem, err
}
