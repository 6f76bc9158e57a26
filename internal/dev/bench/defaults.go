package main

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// These are the studies by which the default for each encoding and number of objectives is chosen.

// excess is how far the best solution is above the optimum, or its value if that is not known.
func excess(e ending) float64 {
	switch {
	case e.Solutions[0].Violation > 0:
		return math.Inf(1)
	case e.known == nil:
		return e.best()
	}
	return max(e.best()-e.known[0][0], 0)
}

func realsTable(ctx context.Context, b bench) (table, error) {
	c := contest{
		settings: []setting{"de-cma", "de", "cga", "emas", "maga"},
		seeds:    5, precision: new(finestTarget), measure: excess,
		word: func(v float64) string {
			if v <= finestTarget {
				return "0"
			}
			return result.Rounded(v, 2)
		},
	}
	for _, name := range []string{"schwefel", "ackley", "griewank", "lennard-jones", "pressure-vessel", "tuning"} {
		c.tasks = append(c.tasks, newTask(name, name, 30_000, nil))
	}
	for _, function := range []int{3, 8, 10, 17} {
		c.tasks = append(c.tasks, newTask(fmt.Sprintf("f%d in 40", function), "bbob", 100_000, map[string]any{"function": function, "dimensions": 40}))
	}
	return b.hold(ctx, c)
}

func bitsTable(ctx context.Context, b bench) (table, error) {
	const budget = 50_000
	return b.hold(ctx, contest{
		tasks: []task{
			newTask("onemax, 2,000 bits", "onemax", budget, map[string]any{"bits": 2000}),
			newTask("mmdp", "mmdp", budget, nil),
			newTask("p-peaks", "p-peaks", budget/5, nil),
			newTask("nk, K=4", "nk", budget, nil),
			newTask("nk, K=8", "nk", budget, map[string]any{"k": 8}),
			newTask("max-cut", "max-cut", budget, nil),
			newTask("knapsack", "knapsack", budget, nil),
		},
		settings: []setting{"cga", "cga crossover:two-point", "cga crossover:uniform", "emas", "maga"},
		seeds:    5, precision: new(0.0), measure: excess,
		word: func(v float64) string { return result.Rounded(v, 4) },
	})
}

func permutationsTable(ctx context.Context, b bench) (table, error) {
	const budget = 100_000
	c := contest{
		settings: []setting{"cga", "cga patience=0", "cga crossover:order mutation:inversion", "cga crossover:edge-recombination mutation:inversion", "emas", "maga"},
		seeds:    5, measure: ending.best,
		word: func(v float64) string { return result.Rounded(v, 6) },
	}
	for _, name := range []string{"berlin52", "eil51", "kroA100"} {
		t := newTask(name, "tour", budget, nil)
		t.Input.Path = filepath.Join(b.dir, "data", "tsplib", name+".tsp")
		c.tasks = append(c.tasks, t)
	}
	for _, name := range []string{"assignment", "flow-shop", "linear-ordering"} {
		c.tasks = append(c.tasks, newTask(name, name, budget, nil))
	}
	return b.hold(ctx, c)
}

// scaledVolume is the hypervolume of at most 100 of some solutions, once the known front has been scaled to
// run from 0 to 1, and up to a value in each objective.
func scaledVolume(solutions pareto.Set, known [][]float64, upTo float64) float64 {
	all := solutions.Objectives()
	var points [][]float64
	for _, i := range front.Thin(all, 100) {
		points = append(points, slices.Clone(all[i]))
	}
	for k := range known[0] {
		least, most := math.Inf(1), math.Inf(-1)
		for _, p := range known {
			least, most = min(least, p[k]), max(most, p[k])
		}
		for _, p := range points {
			p[k] = (p[k] - least) / (most - least)
		}
	}
	volume, _ := front.Hypervolume(points, slices.Repeat([]float64{upTo}, len(known[0])))
	return volume
}

func fourDecimals(v float64) string { return fmt.Sprintf("%.4f", v) }

func zdtTable(ctx context.Context, b bench) (table, error) {
	c := contest{
		settings: []setting{"default", "nsga2"},
		seeds:    25, word: fourDecimals,
		measure:  func(e ending) float64 { return scaledVolume(e.Solutions, e.known, 1) },
		also:     func(e ending) float64 { return scaledVolume(pareto.Set{}.With(e.Population...), e.known, 1) },
		alsoName: "the same, its last population alone",
	}
	for _, name := range []string{"zdt1", "zdt2", "zdt3", "zdt4", "zdt6"} {
		c.tasks = append(c.tasks, newTask(name, name, 25_000, nil))
	}
	return b.hold(ctx, c)
}

func objectivesTable(ctx context.Context, b bench) (table, error) {
	const budget = 25_000
	c := contest{
		tasks:    []task{newTask("curved set", "curved-set", budget, nil), newTask("unequal scales", "unequal-scales", budget, nil), newTask("constrained", "constrained", budget, nil), newTask("ones and zeros", "ones-and-zeros", budget, nil)},
		settings: []setting{"moead", "nsga2", "mospea"},
		seeds:    5, word: func(v float64) string { return fmt.Sprintf("%.3f", v) },
		measure: func(e ending) float64 {
			var known pareto.Set
			for _, p := range e.known {
				known = known.With(operators.Individual{Score: operators.Cost(p...)})
			}
			return scaledVolume(e.Solutions, e.known, 1.1) / scaledVolume(known, e.known, 1.1)
		},
	}
	for _, objectives := range []int{2, 3, 5} {
		for _, name := range []string{"dtlz1", "dtlz2"} {
			c.tasks = append(c.tasks, newTask(fmt.Sprintf("%s, %d", name, objectives), name, budget, map[string]any{"objectives": objectives}))
		}
	}
	return b.hold(ctx, c)
}
