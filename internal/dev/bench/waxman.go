package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// waxmanInstances is the MOSPEA paper's set-up, with a network and a run for each of
// 30 seeds. The networks are those of "vicinity generate waxman", written to dir.
func (b bench) waxmanInstances(dir string) ([]instance, error) {
	var instances []instance
	for seed := b.seed; seed < b.seed+30; seed++ {
		net, err := network.Waxman(50, 0.6, 0.2, operators.NewRand(seed))
		if err != nil {
			return nil, err
		}
		var text bytes.Buffer
		if err := net.WriteCSV(&text); err != nil {
			return nil, err
		}
		file := config.File{Path: filepath.Join(dir, fmt.Sprintf("%d.csv", seed))}
		if err := os.WriteFile(file.Path, text.Bytes(), 0o666); err != nil {
			return nil, err
		}
		instances = append(instances, instance{Config: config.Config{
			Problem: route.Name, Network: config.Network{File: file}, Seed: seed,
			Route: config.Route{From: "1", To: "50", Minimize: []string{"cost", "delay", "hops"}},
		}})
	}
	return instances, nil
}

// waxmanShare returns the mean share of the exact front that is found in some of the
// paper's generations. Its 20 individuals take at most 20 evaluations in each, and the
// first population counts as one. The other searches get the evaluations.
func (b bench) waxmanShare(ctx context.Context, instances []instance, s setting, generations int) (float64, error) {
	limits := config.Limits{Generations: generations - 1, Evaluations: 20 * generations}
	if !strings.HasPrefix(string(s), string(paper)) {
		limits.Generations = 0
	}
	instances = slices.Clone(instances)
	for i := range instances {
		instances[i].Limits = limits
	}
	results, err := b.solveAll(ctx, instances, s)
	if err != nil {
		return 0, err
	}
	var share float64
	for _, r := range results {
		share += *r.Front.Share / float64(len(results))
	}
	return share, nil
}

const smallerNiche = paper + " niche=smaller"

func waxmanTable(ctx context.Context, b bench) (table, error) {
	dir, err := os.MkdirTemp("", "waxman")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	instances, err := b.waxmanInstances(dir)
	if err != nil {
		return nil, err
	}
	t := table{{"generations (evaluations)", "20 (400)", "40 (800)", "60 (1,200)", "80 (1,600)"}, {"the paper's table 1", "6%", "23%", "41%", "60%"}}
	for _, s := range b.settings(append(usualSearches, smallerNiche)...) {
		row := []string{s.name()}
		for _, generations := range []int{20, 40, 60, 80} {
			share, err := b.waxmanShare(ctx, instances, s, generations)
			if err != nil {
				return nil, err
			}
			row = append(row, fmt.Sprintf("%.1f%%", 100*share))
		}
		t = append(t, row)
	}
	return t, nil
}
