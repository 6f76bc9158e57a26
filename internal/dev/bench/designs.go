package main

import (
	"context"
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/design"
)

// A target is the least cost that simulated annealing has found for a mean delay of at
// most some value. It is not proven to be the least.
type target struct{ delay, cost float64 }

var oladeleTargets = []struct {
	nodes   int
	targets []target
}{
	{10, []target{{math.Inf(1), 601.8}, {0.05, 625.8}, {0.04, 659.4}, {0.035, 698.8}}},
	{21, []target{{math.Inf(1), 1101.4}, {0.05, 1109.2}, {0.04, 1112.4}, {0.03, 1146.8}, {0.025, 1176.2}}},
}

func (b bench) oladele(nodes int) instance {
	file := func(part string) config.Network {
		return b.network(fmt.Sprintf("design/oladele-%d-%s.csv", nodes, part))
	}
	return instance{Config: config.Config{Problem: design.Name, Network: file("links"), Nodes: file("nodes").File}}
}

// cheapest returns the least cost of a solution that is within a delay.
func cheapest(r result.Result, delay float64) float64 {
	for _, s := range r.Solutions {
		if s.Objectives[1] <= delay {
			return s.Objectives[0]
		}
	}
	return math.Inf(1)
}

const feasible = paper + " initializer:" + design.Feasible

// designEvaluations is the default budget of a design, which the baselines get too.
const designEvaluations = 200_000

// within returns the points that are a share dearer than some targets.
func within(share float64, targets []target) (points [][]float64) {
	for _, t := range targets {
		points = append(points, []float64{(1 + share) * t.cost, min(t.delay, 1e9)})
	}
	return points
}

func designTable(ctx context.Context, b bench) (table, error) {
	searches := b.settings(append(usualSearches, feasible)...)
	t := table{{"nodes", "delay at most", "best known"}}
	for _, s := range searches {
		t[0] = append(t[0], s.name())
	}
	for _, o := range oladeleTargets {
		whole := b.oladele(o.nodes)
		whole.Limits.Evaluations = designEvaluations
		short := whole
		short.goal = within(0.01, o.targets)
		var results []result.Result
		reached := []string{fmt.Sprint(o.nodes), "evaluations until all are within 1%", ""}
		for _, s := range searches {
			both, err := b.solveAll(ctx, []instance{whole, short}, s)
			if err != nil {
				return nil, err
			}
			results, reached = append(results, both[0]), append(reached, evaluationsToTarget(both[1:]))
		}
		for _, target := range o.targets {
			t = append(t, append([]string{fmt.Sprint(o.nodes)}, target.row(results)...))
		}
		t = append(t, reached)
	}
	return t, nil
}

func (t target) row(results []result.Result) []string {
	row := []string{result.Number(t.delay), result.Number(t.cost)}
	if math.IsInf(t.delay, 1) {
		row[0] = "any"
	}
	for _, r := range results {
		if cost := cheapest(r, t.delay); math.IsInf(cost, 1) {
			row = append(row, "none found")
		} else {
			row = append(row, fmt.Sprintf("%.1f (%+.1f%%)", cost, 100*(cost/t.cost-1)))
		}
	}
	return row
}

func (b bench) sndlibGroups() (groups []group) {
	for _, name := range []string{"pdh", "polska", "germany50"} {
		cfg := config.Config{Problem: design.Name, Network: b.network("sndlib/" + name + ".txt"), Limits: config.Limits{Evaluations: designEvaluations}}
		groups = append(groups, group{name, []instance{{Config: cfg}}})
	}
	return groups
}

func sndlibTable(ctx context.Context, b bench) (table, error) {
	return b.compare(ctx, comparison{b.sndlibGroups(), usualSearches, []string{"designs", "least cost", "least delay", "gap"}, func(results []result.Result) []string {
		r := results[0]
		if len(r.Solutions) == 0 {
			return []string{"0", "–", "–", "–"}
		}
		gap := "–"
		if r.Gap != nil {
			gap = percent(*r.Gap)
		}
		return []string{fmt.Sprint(len(r.Solutions)), result.Number(r.Solutions[0].Objectives[0]), result.Rounded(r.Solutions[len(r.Solutions)-1].Objectives[1], 3), gap}
	}})
}
