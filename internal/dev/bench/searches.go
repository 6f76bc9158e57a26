package main

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

// The searches that every problem on networks is solved with.
const (
	tuned    setting = "default"
	silent   setting = "default loss:1"
	climbing setting = "climb"
	sampling setting = "random"
	paper    setting = "default preset:paper"
)

var usualSearches = []setting{tuned, silent, climbing, sampling, paper}

var searchNames = map[setting]string{
	tuned: "`tuned`", silent: "`tuned`, no messages", paper: "`paper`",
	"mospea preset:paper": "`mospea`, `paper`", smallerNiche: "`paper`, `niche=smaller`", zhong: "`paper`, `zhong-occupation`", feasible: "`paper`, `feasible-design`",
}

func (s setting) name() string {
	if name, ok := searchNames[s]; ok {
		return name
	}
	return "`" + string(s) + "`"
}

// A group is the instances that one row of a table sums up.
type group struct {
	name      string
	instances []instance
}

// A comparison is a table with a row for each group and search.
type comparison struct {
	groups   []group
	searches []setting
	columns  []string
	cells    func([]result.Result) []string
}

func (b bench) compare(ctx context.Context, c comparison) (table, error) {
	t := table{append([]string{"network", "search"}, c.columns...)}
	for _, g := range c.groups {
		if !strings.Contains(g.instances[0].Network.Path, b.only) {
			continue
		}
		for _, s := range b.settings(c.searches...) {
			results, err := b.solveAll(ctx, g.instances, s)
			if err != nil {
				return nil, err
			}
			t = append(t, append([]string{g.name, s.name()}, c.cells(results)...))
			g.name = ""
		}
	}
	return t, nil
}

const toTarget = "median evaluations to the exact answer"

// evaluationsToTarget words their median over all runs, or a dash if too few have reached it.
func evaluationsToTarget(results []result.Result) string {
	counts := slices.Repeat([]float64{math.Inf(1)}, len(results))
	for i, r := range results {
		if r.Stopped == result.Target {
			counts[i] = float64(r.Evaluations)
		}
	}
	if median := stats.Median(counts); median <= math.MaxInt32 {
		return textpage.Grouped(int(median))
	}
	return "–"
}
