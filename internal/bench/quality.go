package main

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/runtime"
)

const evaluations = 50_000

type quality struct {
	optimal int
	meanGap float64
}

func measure(ctx context.Context, pairs []pair, preset string, seed uint64) (quality, error) {
	var q quality
	for _, p := range pairs {
		gap, err := solve(ctx, p, preset, seed)
		if err != nil {
			return q, fmt.Errorf("%s, from %s to %s: %w", p.File, p.From, p.To, err)
		}
		if gap == 0 {
			q.optimal++
		}
		q.meanGap += gap / float64(len(pairs))
	}
	return q, nil
}

var errOptimal = errors.New("the optimum has been found")

// solve returns the gap of one run. The best so far never gets worse, so a run
// that has found the optimum is cut short.
func solve(ctx context.Context, p pair, preset string, seed uint64) (gap float64, err error) {
	j := &job.Job{Config: job.Config{
		Network: job.Network{File: job.File{Path: p.File}},
		Route:   job.Route{From: p.From, To: p.To, Minimize: p.Minimize},
		Preset:  preset, Seed: seed, Limits: job.Limits{Evaluations: evaluations},
	}}
	defer j.Close()
	if err := j.Prepare(ctx, job.Placement{}); err != nil {
		return 0, err
	}

	// A list may give its optima to fewer digits than a float has.
	listed := func(cost float64) bool { return math.Abs(cost-p.Optimum) <= 1e-9*p.Optimum }
	run, err := j.Run(ctx, false, func(g runtime.Generation) error {
		if listed(g.Solutions[0].Objectives[0]) {
			return errOptimal
		}
		return nil
	})
	if err != nil && !errors.Is(err, errOptimal) {
		return 0, err
	}
	result := j.Result(run)
	optimum := result.Reference.Objectives[0][0]
	if !listed(optimum) {
		return 0, fmt.Errorf("the reference is %v, but the listed optimum is %v", optimum, p.Optimum)
	}
	return exact.Gap(result.Solutions[0].Objectives[0], optimum), nil
}
