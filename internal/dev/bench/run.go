package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A bench is the settings of all runs.
type bench struct {
	dir, only string
	setting   string
	draw      int
	seeds     int
	seed      uint64
	topology  string
	set       map[string]any
	// enough is the gap at which a run is cut short, for a test that asks for no less.
	enough float64
}

// An instance is a run but for its setting.
type instance struct {
	config.Config
	// known is the answer as a result shows it, if it is listed or has been
	// computed. The result's reference must agree with it.
	known [][]float64
	// goal holds points that end the run once they are matched, as the known ones do.
	goal [][]float64
}

// solveAll runs the instances side by side.
func (b bench) solveAll(ctx context.Context, instances []instance, s setting) ([]result.Result, error) {
	return sideBySide(len(instances), func(i int) (result.Result, error) {
		in := instances[i]
		r, err := b.solve(ctx, in, s)
		if err != nil {
			err = fmt.Errorf("%s %v %v: %w", in.Network.Path, in.Route, in.Flow, err)
		}
		return r, err
	})
}

var errSolved = errors.New("the known answer has been found")

// solve runs in-process, which changes no result. What has been found is never lost,
// so a run that has all of the known answer is cut short.
func (b bench) solve(ctx context.Context, in instance, s setting) (result.Result, error) {
	j := &job.Job{Config: s.apply(in.Config)}
	j.Config.Seed, j.Config.Topology = cmp.Or(in.Seed, b.seed), cmp.Or(b.topology, j.Config.Topology)
	maps.Copy(j.Config.Set, b.set)
	if in.Limits == (config.Limits{}) && (s == sampling || s == paper) && in.Problem == route.Name {
		j.Config.Limits.Evaluations = evaluations // since more would take them an hour
	}
	defer j.Close()
	if err := j.Prepare(ctx, job.Placement{Workers: 1}); err != nil {
		return result.Result{}, err
	}
	goal, gaps := in.goal, front.Gaps
	for _, p := range in.known {
		goal = append(goal, j.Kind().Shown(p)) // which is its own inverse
	}
	if in.Problem == flow.Name && j.Config.Preset == config.Tuned {
		gaps = front.CurveGaps
	}
	run, err := j.Run(ctx, job.Observer{Observe: func(g runtime.Generation) error {
		if len(goal) > 0 && g.Solutions[0].Violation == 0 && slices.Max(gaps(g.Solutions.Objectives(), goal)) <= max(b.enough, 1e-9) {
			return errSolved
		}
		return nil
	}})
	if err != nil && !errors.Is(err, errSolved) {
		return result.Result{}, err
	}
	if err != nil {
		run.Stopped = result.Target
	}
	r := j.Result(run)
	agree := func(p, q []float64) bool { return near(p, q, 1e-7) } // a list has fewer digits than a float
	if in.known != nil && (r.Reference == nil || !slices.EqualFunc(r.Reference.Objectives, in.known, agree)) {
		return r, fmt.Errorf("the reference is %v, but the list has %v", r.Reference, in.known)
	}
	return r, nil
}

func near(p, q []float64, tolerance float64) bool {
	return slices.EqualFunc(p, q, func(a, b float64) bool { return math.Abs(a-b) <= tolerance*math.Abs(b) })
}

// A quality sums up runs that have references.
type quality struct {
	runs, solved  int
	points, found int
	// A run that has no gap, since it is infinite, counts only as unbounded.
	unbounded         int
	meanGap, worstGap float64
}

func summarize(results []result.Result) quality {
	q := quality{runs: len(results)}
	for _, r := range results {
		q.points += len(r.Reference.Objectives)
		if r.Front != nil {
			q.found += int(math.Round(*r.Front.Share * float64(len(r.Reference.Objectives))))
		}
		if r.Gap == nil {
			q.unbounded++
			continue
		}
		if *r.Gap == 0 {
			q.solved++
		}
		q.meanGap, q.worstGap = q.meanGap+*r.Gap, max(q.worstGap, *r.Gap)
	}
	q.meanGap /= float64(max(q.runs-q.unbounded, 1))
	return q
}

func (q quality) share() float64 { return float64(q.found) / float64(q.points) }

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }
