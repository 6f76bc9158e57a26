package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// evaluations is the budget of a run on a pair, unless its site says otherwise.
const evaluations = 50_000

// byDefault leaves the budget to the problem's default algorithm.
const byDefault = 0

func by(file string, columns ...string) pair { return pair{File: file, Minimize: columns} }

var (
	routeSites = []site{
		{"Sioux Falls, length", by("tntp/SiouxFalls_net.tntp", "length"), evaluations},
		{"Eastern Massachusetts, length", by("tntp/EMA_net.tntp", "length"), evaluations},
		{"Anaheim, length", by("tntp/Anaheim_net.tntp", "length"), evaluations},
		{"Chicago Sketch, length", by("tntp/ChicagoSketch_net.tntp", "length"), evaluations},
		{"Rome, cost", by("dimacs/rome99.gr", "cost"), evaluations},
	}
	drawnSites = []site{
		{"London Underground, time", by("csv/london.connections.csv", "time"), evaluations},
		{"Munich, length", by("tntp/munich_net.tntp", "length"), evaluations},
		{"Chicago Sketch, time", by("tntp/ChicagoSketch_net.tntp", "time"), evaluations},
		{"Washington DC, time", by("csv/washington-dc.csv", "time"), byDefault},
	}
	frontSites = []site{
		{"Eastern Massachusetts", by("tntp/EMA_net.tntp", "length", "time", "hops"), evaluations},
		{"Anaheim", by("tntp/Anaheim_net.tntp", "length", "time", "hops"), evaluations},
		{"Chicago Sketch", by("tntp/ChicagoSketch_net.tntp", "length", "time", "hops"), evaluations},
		{"Washington DC", by("csv/washington-dc.csv", "time", "length"), 200_000},
	}
)

const zhong = paper + " competition:" + permutation.ZhongOccupation

func routesTable(ctx context.Context, b bench) (table, error) {
	return b.shortest(ctx, "routes.json", routeSites, append(usualSearches, zhong))
}

func drawnTable(ctx context.Context, b bench) (table, error) {
	return b.shortest(ctx, "", drawnSites, usualSearches)
}

func (b bench) shortest(ctx context.Context, list string, sites []site, searches []setting) (table, error) {
	groups, err := b.groups(list, sites)
	if err != nil {
		return nil, err
	}
	return b.compare(ctx, comparison{groups, searches, []string{"optimal", "mean gap", toTarget}, func(results []result.Result) []string {
		q := summarize(results)
		return []string{fmt.Sprintf("%d of %d", q.solved, q.runs), percent(q.meanGap), evaluationsToTarget(results)}
	}})
}

func frontsTable(ctx context.Context, b bench) (table, error) {
	groups, err := b.groups("fronts.json", frontSites)
	if err != nil {
		return nil, err
	}
	return b.compare(ctx, comparison{groups, usualSearches, []string{"exact points found", "worst gap", toTarget}, func(results []result.Result) []string {
		q := summarize(results)
		return []string{fmt.Sprintf("%d of %d (%.1f%%)", q.found, q.points, 100*q.share()), percent(q.worstGap), evaluationsToTarget(results)}
	}})
}

// rcspOptima are those that Beasley and Christofides published for their problems 1
// to 12. Number 14 has no feasible route.
var rcspOptima = []float64{131, 131, 2, 2, 100, 100, 6, 14, 420, 420, 6, 6}

func (b bench) rcspGroups() []group {
	one := func(number int, optimum string, known [][]float64) group {
		cfg := config.Config{Problem: route.Name, Network: b.network(fmt.Sprintf("rcsp/rcsp%d.txt", number)), Limits: config.Limits{Evaluations: 100_000}}
		return group{fmt.Sprintf("%d: %s", number, optimum), []instance{{Config: cfg, known: known}}}
	}
	var groups []group
	for i, optimum := range rcspOptima {
		groups = append(groups, one(i+1, result.Number(optimum), [][]float64{{optimum}}))
	}
	return append(groups, one(14, "infeasible", [][]float64{}))
}

func rcspTable(ctx context.Context, b bench) (table, error) {
	var feasible []instance
	for _, g := range b.rcspGroups()[:len(rcspOptima)] {
		feasible = append(feasible, g.instances...)
	}
	t := table{{"search", "optimal", "problems missed", toTarget}}
	for _, s := range b.settings(append(usualSearches, "mospea", "mospea preset:paper")...) {
		results, err := b.solveAll(ctx, feasible, s)
		if err != nil {
			return nil, err
		}
		var missed []string
		for i, r := range results {
			if r.Stopped != result.Target {
				missed = append(missed, strconv.Itoa(i+1))
			}
		}
		t = append(t, []string{s.name(), fmt.Sprintf("%d of %d", len(results)-len(missed), len(results)), strings.Join(missed, ", "), evaluationsToTarget(results)})
	}
	return t, nil
}
