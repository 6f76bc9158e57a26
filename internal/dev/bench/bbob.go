package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/vicinity-evo/vicinity/internal/problems/benchmark"
	"github.com/vicinity-evo/vicinity/operators"
)

const (
	bbobInstances, bbobDimensions, bbobBudget = 5, 10, 50_000
	finestTarget                              = 1e-8
)

// bbobGroups are the suite's, each with its last function.
var bbobGroups = []struct {
	name string
	last int
}{{"separable", 5}, {"moderate", 9}, {"ill-conditioned", 14}, {"multimodal", 19}, {"weakly structured", 24}}

// A peer is another library's algorithm. It minimises a function over a box until that reports that it is done.
type peer struct {
	name     string
	minimise func(f func(x []float64) (value float64, done bool), dimensions int, low, high float64, seed uint64)
}

// peers is filled in by the files that have them.
var peers []peer

// targetShare returns that of the suite's 51 targets, from 100 down to 1e-8 above the optimum, which a difference reaches.
func targetShare(difference float64) float64 {
	reached := 0
	for i := range 51 {
		if difference <= math.Pow(10, 2-float64(i)/5) {
			reached++
		}
	}
	return float64(reached) / 51
}

func bbobTable(ctx context.Context, b bench) (table, error) {
	t := table{{"algorithm", "all"}}
	for _, g := range bbobGroups {
		t[0] = append(t[0], g.name)
	}
	add := func(name string, solve func(params map[string]any, seed uint64) (difference float64, err error)) error {
		shares, err := sideBySide(24*bbobInstances, func(i int) (float64, error) {
			params := map[string]any{"function": 1 + i/bbobInstances, "instance": int(b.seed) + i%bbobInstances, "dimensions": bbobDimensions}
			difference, err := solve(params, 1000*b.seed+uint64(i))
			return targetShare(difference), err
		})
		row, first := []string{name, fmt.Sprintf("%.3f", stat.Mean(shares, nil))}, 0
		for _, g := range bbobGroups {
			row = append(row, fmt.Sprintf("%.3f", stat.Mean(shares[first*bbobInstances:g.last*bbobInstances], nil)))
			first = g.last
		}
		t = append(t, row)
		return err
	}

	for _, s := range b.settings("default", "de", "cga", "emas", "maga") {
		err := add("`"+string(s)+"`", func(params map[string]any, seed uint64) (float64, error) {
			cfg := s.apply(newTask("", "bbob", bbobBudget, params).Config)
			cfg.Seed = seed
			e, err := b.search(ctx, cfg, new(finestTarget))
			if err != nil {
				return 0, err
			}
			return e.best() - e.known[0][0], nil
		})
		if err != nil {
			return nil, err
		}
	}
	for _, p := range peers {
		if err := add(p.name, func(params map[string]any, seed uint64) (float64, error) { return p.solve(ctx, params, seed) }); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// solve returns how far above the optimum the peer ends, on the very fitness that our own runs call.
func (p peer) solve(ctx context.Context, params map[string]any, seed uint64) (float64, error) {
	choice := operators.Choice{Name: "bbob", Params: make(operators.Params)}
	for key, value := range params {
		choice.Params[key] = float64(value.(int))
	}
	problem, err := operators.State(ctx, benchmark.Operators(), choice, nil)
	if err != nil {
		return 0, err
	}
	session, err := benchmark.Operators().Open(ctx, problem, []operators.Choice{{Name: "bbob-fitness"}})
	if err != nil {
		return 0, err
	}
	defer session.Close()

	least, evaluations := math.Inf(1), 0
	p.minimise(func(x []float64) (float64, bool) {
		var replies []operators.Reply
		if replies, err = session.Do(ctx, []operators.Call{{Parents: []operators.Genome{{Reals: x}}}}); err != nil {
			return 0, true
		}
		value := replies[0].Scores[0][0].Objectives[0]
		if difference := value - *problem.Optimum; difference < least {
			least = difference
		}
		evaluations++
		return value, evaluations == bbobBudget || least <= finestTarget
	}, problem.Length, problem.Min, problem.Max, seed)
	return least, err
}
