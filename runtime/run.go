package runtime

import (
	"context"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
)

// Run evolves a population until it reaches a limit, and returns its last
// generation. If ctx ends or an operator fails first, Run returns the last
// generation that every cell finished, together with the error.
//
// A configuration that cannot run is refused before any cell starts, with a
// zero Result. When Run returns, all of its actors and goroutines have ended.
// It waits for calls to in-process operators that are under way.
func Run(ctx context.Context, cfg Config) (Result, error) {
	began := time.Now()
	cfg, err := cfg.withDefaults()
	if err != nil {
		return Result{}, err
	}
	plan, err := agents.NewPlan(cfg.Algorithm, cfg.Seed, cfg.Schedule, cfg.Faults)
	if err != nil {
		return Result{}, err
	}
	sites, err := layOut(cfg.Topology)
	if err != nil {
		return Result{}, err
	}
	gateway, err := openGateway(ctx, cfg)
	if err != nil {
		return Result{}, err
	}
	defer gateway.close()
	population := spawn(ctx, cfg, plan, sites, gateway)
	defer population.shutDown()

	o := observer{convex: cfg.Problem.Convex, census: cfg.Census}
	for {
		var r *round
		select {
		case r = <-population.collector.rounds:
		case <-ctx.Done():
		}
		// Calls fail once ctx has ended, which is no fault of theirs.
		if ctx.Err() != nil {
			return Result{o.latest, Interrupted}, context.Cause(ctx)
		}
		if r.err != nil {
			return Result{o.latest, Failed}, r.err
		}
		o.advance(r.reports)
		if cfg.Observe != nil {
			if err := cfg.Observe(o.latest); err != nil {
				return Result{o.latest, Failed}, err
			}
		}
		if reason := o.reached(cfg.Limits, cfg.Faults, time.Since(began)); reason != "" {
			return Result{o.latest, reason}, nil
		}
	}
}
