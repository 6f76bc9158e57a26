package job

import (
	"cmp"
	"context"
	"fmt"
	"math"
	goruntime "runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problems/takeover"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A takeoverJob repeats a takeover on one topology. Observers see the first run.
type takeoverJob struct {
	*Job
	outcomes []takeover.Outcome
}

// maxRuns bounds the runs of a takeover, whose curves are all held in memory.
const maxRuns = 1_000_000

func (j *takeoverJob) prepare(place Placement) error {
	cfg, t := &j.Config, &j.Config.Takeover
	cfg.Topology, t.Selection, t.Runs = cmp.Or(cfg.Topology, "torus:32x32"), cmp.Or(t.Selection, "best"), cmp.Or(t.Runs, 1)
	switch {
	case cfg.Preset != "" || cfg.Algorithm != "" || len(cfg.Operators)+len(cfg.Set)+len(cfg.Plugins) > 0 || cfg.Limits.Evaluations > 0:
		return fmt.Errorf("%s has only selection; remove any preset, algorithm, operator, parameter, plugin or limit on evaluations", takeover.Name)
	case !slices.Contains(takeover.Selections(), t.Selection):
		return suggest.Unknown("--selection", "selection", t.Selection, takeover.Selections())
	case t.Runs > maxRuns:
		return fmt.Errorf("--runs: give at most %d, not %d", maxRuns, t.Runs)
	}
	if err := j.layOut(place); err != nil {
		return err
	}
	if cells := j.run.Topology.Len(); t.Start != nil && *t.Start >= cells {
		return fmt.Errorf("--start: give a cell from 0 to %d, not %d", cells-1, *t.Start)
	}
	if cfg.Schedule == agents.Free {
		j.notef("under the free schedule a time is the last cell's own count of generations, and shows how the workers happened to take the cells; one worker takes them nearly in line")
	}
	j.run.Problem = takeover.Problem
	return nil
}

// runAll returns the result of the first run, and keeps the outcomes up to the first that fails.
func (j *takeoverJob) runAll(ctx context.Context, cfg runtime.Config) (runtime.Result, error) {
	t := j.Config.Takeover
	run := func(cfg runtime.Config) (runtime.Result, takeover.Outcome, error) {
		start := cmp.Or(t.Start, new(operators.NewRand(cfg.Seed, math.MaxUint64, 0).IntN(cfg.Topology.Len())))
		cfg.Hosts = j.hosts(brief{Takeover: config.Takeover{Selection: t.Selection, Start: start}})
		return takeover.Run(ctx, cfg, t.Selection, *start)
	}
	j.outcomes = make([]takeover.Outcome, t.Runs)
	first, outcome, err := run(cfg)
	j.outcomes[0] = outcome

	var rest errgroup.Group
	cfg.Observe, cfg.Trace, cfg.Census = nil, false, false
	if rest.SetLimit(1); cfg.Schedule != agents.Free && j.place.Hosts == nil { // free runs depend on their workers, so all must have the same
		rest.SetLimit(cmp.Or(cfg.Workers, goruntime.GOMAXPROCS(0)))
		cfg.Workers = 1
	}
	for i := 1; i < t.Runs && err == nil && ctx.Err() == nil; i++ {
		cfg := cfg
		cfg.Seed = operators.NewRand(cfg.Seed, math.MaxUint64, uint64(i)).Uint64()
		rest.Go(func() error {
			_, outcome, err := run(cfg)
			if err == nil {
				j.outcomes[i] = outcome
			}
			return err
		})
	}
	err = cmp.Or(err, rest.Wait())
	if end := slices.IndexFunc(j.outcomes, func(o takeover.Outcome) bool { return o.Holders == nil }); end >= 0 {
		if j.outcomes = j.outcomes[:end]; ctx.Err() != nil {
			first.Stopped, err = runtime.Interrupted, context.Cause(ctx)
		}
	}
	return first, err
}

func (j *takeoverJob) growth() *result.Growth {
	g := &result.Growth{Selection: j.Config.Takeover.Selection}
	cells, steps, unfinished := j.run.Topology.Len(), 0, 0
	for _, o := range j.outcomes {
		done := o.Holders[len(o.Holders)-1] == cells
		g.Starts, g.Takeover, steps = append(g.Starts, o.Start), append(g.Takeover, result.Figure(o.Time, done)), max(steps, len(o.Holders))
		if !done {
			unfinished++
		}
	}
	for step := range steps {
		sum := 0
		for _, o := range j.outcomes {
			sum += o.Holders[min(step, len(o.Holders)-1)]
		}
		g.Curve = append(g.Curve, network.Round(float64(sum)/float64(cells)/float64(len(j.outcomes))))
	}
	if unfinished > 0 {
		j.notef("%d of %d runs ended before the best had reached every cell, and have no time", unfinished, len(j.outcomes))
	}
	return g
}
