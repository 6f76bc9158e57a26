package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// tourGroups returns some seeds of each instance that optima.txt lists.
func (b bench) tourGroups(seeds int) (groups []group, err error) {
	dir := filepath.Join(b.dir, "data", "tsplib")
	optima, err := os.ReadFile(filepath.Join(dir, "optima.txt"))
	if err != nil {
		return nil, fmt.Errorf("%w; give -dir", err)
	}
	for line := range strings.Lines(string(optima)) {
		name, digits, _ := strings.Cut(strings.TrimSpace(line), " ")
		optimum, err := strconv.ParseFloat(digits, 64)
		paths, _ := filepath.Glob(filepath.Join(dir, name+".*tsp"))
		if err != nil || len(paths) != 1 {
			return nil, fmt.Errorf("optima.txt: %q is not the name of one file and a number", line)
		}
		in := instance{Config: config.Config{Problem: tsp.Name, Options: map[string][]string{"optimum": {digits}}}, known: [][]float64{{optimum}}}
		in.Network.Path = paths[0]
		g := group{name: name}
		for seed := range uint64(cmp.Or(b.seeds, seeds)) {
			in.Seed = b.seed + seed
			g.instances = append(g.instances, in)
		}
		if strings.Contains(name, b.only) {
			groups = append(groups, g)
		}
	}
	return groups, nil
}

func toursTable(ctx context.Context, b bench) (table, error) {
	groups, err := b.tourGroups(10)
	if err != nil {
		return nil, err
	}
	t := table{{"instance", "optimal", "worst gap", "median evaluations to the optimum"}}
	for _, g := range groups {
		results, err := b.solveAll(ctx, g.instances, b.settings(tuned)[0])
		if err != nil {
			return nil, err
		}
		q := summarize(results)
		t = append(t, []string{g.name, fmt.Sprintf("%d of %d", q.solved, q.runs), fmt.Sprintf("%.3f%%", 100*q.worstGap), evaluationsToTarget(results)})
	}
	return t, nil
}

// raceTable gives each search the same time on one core, and tests its gaps against those of the first.
func raceTable(ctx context.Context, b bench) (table, error) {
	groups, err := b.tourGroups(8)
	if err != nil {
		return nil, err
	}
	t := table{{"instance", "search", "optimal", "median gap", "median evaluations to the optimum", "p against the first"}}
	for _, g := range groups {
		if !slices.Contains([]string{"att532", "gr666", "pr1002"}, g.name) {
			continue
		}
		for i := range g.instances {
			g.instances[i].Limits.Time = 15 * time.Second
		}
		var first []float64
		for _, s := range b.settings(tuned, climbing, "climb patience=5000", silent, sampling) {
			instances := g.instances
			if s == silent || s == sampling { // which are far enough behind for a few runs to show it
				instances = instances[:min(len(instances), 4)]
			}
			results, err := b.solveAll(ctx, instances, s)
			if err != nil {
				return nil, err
			}
			var gaps []float64
			for _, r := range results {
				gaps = append(gaps, *r.Gap)
			}
			p := ""
			if first == nil {
				first = gaps
			} else {
				p = result.Rounded(stats.MannWhitney(first, gaps).P, 2)
			}
			q := summarize(results)
			t = append(t, []string{g.name, s.name(), fmt.Sprintf("%d of %d", q.solved, q.runs), percent(stats.Median(gaps)), evaluationsToTarget(results), p})
			g.name = ""
		}
	}
	return t, nil
}
