package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	goruntime "runtime"
	"slices"
	"strings"
	"sync"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A bench is the settings of all runs.
type bench struct {
	dir, only string
	setting   string
	draw      int
	presets   []string
	seeds     int
	seed      uint64
	topology  string
	set       map[string]any
	// enough is the gap at which a run is cut short, for a test that asks for no less.
	enough float64
}

// An instance is a run but for its preset.
type instance struct {
	config.Config
	// known is the answer as a result shows it, if it is listed or has been
	// computed. The result's reference must agree with it.
	known [][]float64
	// goal holds points that end the run once they are matched, as the known ones do.
	goal [][]float64
}

// solveAll runs the instances side by side, with the presets' own limits unless
// they have some.
func (b bench) solveAll(ctx context.Context, instances []instance, preset string) ([]result.Result, error) {
	results, errs := make([]result.Result, len(instances)), make([]error, len(instances))
	slots := make(chan struct{}, goruntime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for i, in := range instances {
		slots <- struct{}{}
		running.Go(func() {
			defer func() { <-slots }()
			if results[i], errs[i] = b.solve(ctx, in, preset); errs[i] != nil {
				errs[i] = fmt.Errorf("%s %v %v: %w", in.Network.Path, in.Route, in.Flow, errs[i])
			}
		})
	}
	running.Wait()
	return results, errors.Join(errs...)
}

var errSolved = errors.New("the known answer has been found")

// solve runs in-process, which changes no result. What has been found is never lost,
// so a run that has all of the known answer is cut short.
func (b bench) solve(ctx context.Context, in instance, preset string) (result.Result, error) {
	j := &job.Job{Config: in.Config}
	j.Config.Preset, j.Config.Seed, j.Config.Topology = preset, cmp.Or(in.Seed, b.seed), cmp.Or(b.topology, in.Topology)
	j.Config.Set = maps.Collect(maps.All(b.set))
	maps.Copy(j.Config.Set, in.Set)
	defer j.Close()
	if err := j.Prepare(ctx, job.Placement{Workers: 1}); err != nil {
		return result.Result{}, err
	}
	goal, gaps := in.goal, front.Gaps
	for _, p := range in.known {
		goal = append(goal, j.Kind().Shown(p)) // which is its own inverse
	}
	if in.Problem == flow.Name && preset == "tuned" {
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

// A group is the instances of one row of a table.
type group struct {
	name      string
	instances []instance
}

// compare returns a table with a row for each group, and the same columns for each
// preset.
func (b bench) compare(ctx context.Context, first string, groups []group, columns []string, cells func([]result.Result) []string) (table, error) {
	t := table{{first}}
	for _, preset := range b.presets {
		t[0] = append(append(t[0], "`"+preset+"`: "+columns[0]), columns[1:]...)
	}
	for _, g := range groups {
		row := []string{g.name}
		if !strings.Contains(g.instances[0].Network.Path, b.only) {
			continue
		}
		for _, preset := range b.presets {
			results, err := b.solveAll(ctx, g.instances, preset)
			if err != nil {
				return nil, err
			}
			row = append(row, cells(results)...)
		}
		t = append(t, row)
	}
	return t, nil
}
