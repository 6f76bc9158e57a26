package simulation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	goruntime "runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Run does all runs, and returns the result of the first. Only that one is observed and saved. The configuration's
// one provider has the model. Progress, if not nil, is told how many runs have ended, by one call at a time.
func (s *Simulation) Run(ctx context.Context, cfg runtime.Config, progress func(done int)) (runtime.Result, error) {
	first, err := s.runOnce(ctx, cfg, &s.latest)
	if err != nil {
		return first, err
	}
	s.outcomes = make([]result.Run, max(s.Runs, 1))
	s.outcomes[0] = s.outcome(cfg.Seed, first, s.latest)
	if s.Runs < 2 {
		return first, nil
	}

	cfg.Observe, cfg.Save, cfg.From = nil, nil, nil
	cfg.Trace, cfg.Census = false, false
	err = s.repeat(ctx, cfg, progress)
	// Short runs end first, so those after a gap would be no fair sample.
	if gap := slices.IndexFunc(s.outcomes, func(r result.Run) bool { return r.Stopped == "" }); gap >= 0 {
		s.outcomes = s.outcomes[:gap]
		first.Stopped = runtime.Failed
		if ctx.Err() != nil {
			first.Stopped, err = runtime.Interrupted, context.Cause(ctx)
		}
	}
	return first, err
}

func (s *Simulation) outcome(seed uint64, run runtime.Result, measures []float64) result.Run {
	return result.Run{Seed: seed, Generations: run.Number, Stopped: run.Stopped, Measures: s.named(measures)}
}

// repeat does the runs after the first, until one fails.
func (s *Simulation) repeat(ctx context.Context, cfg runtime.Config, progress func(done int)) error {
	group, ctx := errgroup.WithContext(ctx)
	workers := cmp.Or(cfg.Workers, goruntime.GOMAXPROCS(0))
	_, inProcess := cfg.Providers[0].(operators.Set)
	var shared *merger
	switch {
	case cfg.Hosts != nil || cfg.Schedule == agents.Free:
		// Hosts serve one run at a time, and a free run depends on its workers.
		group.SetLimit(1)
	case inProcess:
		group.SetLimit(workers)
		cfg.Workers = 1
	default:
		const cellsAtOnce, mostAtOnce = 1 << 14, 512
		var err error
		if shared, err = openMerger(ctx, cfg, workers); err != nil {
			return err
		}
		defer shared.shutDown()
		group.SetLimit(max(min(cellsAtOnce/cfg.Topology.Len(), mostAtOnce), workers))
		cfg.Workers = 1
		cfg.Providers = []operators.Provider{shared}
	}

	var mu sync.Mutex
	done := 1
	for i := 1; i < s.Runs && ctx.Err() == nil; i++ {
		// JSON readers keep 48 bits exactly.
		seed := operators.NewRand(cfg.Seed, math.MaxUint64, uint64(i)).Uint64() >> 16
		group.Go(func() error {
			outcome, err := s.runWith(ctx, cfg, seed)
			if err != nil {
				return fmt.Errorf("run %d, seed %d: %w", i+1, seed, shared.blame(err))
			}
			mu.Lock()
			defer mu.Unlock()
			s.outcomes[i] = outcome
			done++
			if progress != nil {
				progress(done)
			}
			return nil
		})
	}
	return group.Wait()
}

// runWith does the run that the command would do with another seed.
func (s *Simulation) runWith(ctx context.Context, cfg runtime.Config, seed uint64) (_ result.Run, err error) {
	cfg.Seed = seed
	if s.Redraw != nil {
		if cfg.Topology, err = s.Redraw(seed); err != nil {
			return result.Run{}, err
		}
	}
	var measures []float64
	run, err := s.runOnce(ctx, cfg, &measures)
	return s.outcome(seed, run, measures), err
}
