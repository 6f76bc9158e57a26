package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/runtime"
)

// An Observer follows a run. All but its last field are those of [runtime.Config].
type Observer struct {
	Observe       func(runtime.Generation) error
	Trace, Census bool
	SolutionsOnly bool

	Save      func(*runtime.Checkpoint) error
	SaveEvery int
	From      *runtime.Checkpoint

	// Runs, if not nil, is told how many of a simulation's have ended.
	Runs func(done int)
}

// Run runs the job, as [runtime.Run] does. A problem that runs itself has no checkpoints.
func (j *Job) Run(ctx context.Context, o Observer) (runtime.Result, error) {
	cfg := j.run
	cfg.Observe, cfg.Trace, cfg.Census = o.Observe, o.Trace, o.Census
	if instance, ok := j.instance.(problem.SelfRunning); ok {
		return instance.Run(ctx, cfg, j.hostsOfOwnRuns())
	}
	if err := j.checkGenomes(o.From); err != nil {
		return runtime.Result{Stopped: runtime.Failed}, err
	}
	cfg.Save, cfg.SaveEvery, cfg.From = o.Save, o.SaveEvery, o.From
	cfg.Hosts = j.hosts(j.runSpec())
	if j.simulation != nil {
		return j.simulation.Run(ctx, cfg, o.Runs)
	}
	cfg.SolutionsOnly = o.SolutionsOnly && !j.place.Extension.HasAlgorithm(j.Config.Algorithm) // whose population is checked
	return j.runSearch(ctx, cfg)
}

func (j *Job) runSearch(ctx context.Context, cfg runtime.Config) (runtime.Result, error) {
	observe := cfg.Observe
	cfg.Observe = func(g runtime.Generation) error {
		// The protocols of an extension can leave anything in a cell.
		if j.place.Extension.HasAlgorithm(j.Config.Algorithm) {
			if err := j.checkPopulation(g); err != nil {
				return err
			}
		}
		if observe != nil {
			if err := observe(g); err != nil {
				return err
			}
		}
		return checkFailures(g, false)
	}
	usage := j.watchUsage(&cfg)
	run, err := runtime.Run(ctx, cfg)
	j.remarkOnUsage(usage)
	switch {
	case errors.Is(err, errUnscored):
		return runtime.Result{Stopped: runtime.Failed}, err
	case err != nil:
		return run, err
	}
	if err := checkFailures(run.Generation, true); err != nil {
		run.Stopped = runtime.Failed
		return run, err
	}
	j.review(ctx, run)
	return run, nil
}

var errUnscored = errors.New("a cell may hold only an individual that the run has scored, such as the offspring of Cell.Evaluate")

// checkPopulation refuses a generation that no result, history or checkpoint could be made of.
func (j *Job) checkPopulation(g runtime.Generation) error {
	if len(g.Solutions) == 0 {
		return fmt.Errorf("algorithm %q has had nothing scored; %w", j.Config.Algorithm, errUnscored)
	}
	for cell, held := range g.Population {
		if err := cmp.Or(j.run.Problem.CheckGenome(held.Genome), j.run.Problem.CheckScore(held.Score)); err != nil {
			return fmt.Errorf("generation %d, cell %d: algorithm %q left an invalid genome or score: %w; %w", g.Number, cell, j.Config.Algorithm, err, errUnscored)
		}
	}
	return nil
}

// checkGenomes refuses a checkpoint whose genomes are not those of the job's problem. It may be nil.
func (j *Job) checkGenomes(c *runtime.Checkpoint) error {
	if c == nil {
		return nil
	}
	for cell, individual := range c.Population {
		if err := j.run.Problem.CheckGenome(individual.Genome); err != nil {
			return fmt.Errorf("the checkpoint does not fit the problem as this release reads it (cell %d: %w); go on with the release that wrote it, or start a new run", cell, err)
		}
	}
	return nil
}
