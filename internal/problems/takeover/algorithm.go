package takeover

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Name is that of the problem.
const Name = "takeover"

// Problem is that of every run. The best individual costs 0, and all others 1.
var Problem = operators.Problem{Name: Name, Objectives: []string{"cost"}}

// selections choose among a cell and its neighbours, given which of them hold the best.
var selections = map[string]func(holds []bool) agents.Draw{
	"best": func(holds []bool) agents.Draw {
		return func(*rand.Rand) int { return max(slices.Index(holds, true), 0) }
	},
	"tournament": func(holds []bool) agents.Draw {
		return agents.Tournament(len(holds), func(i, _ int) int {
			if holds[i] {
				return -1
			}
			return 0
		})
	},
	// Ranks run from 1 for the worst, and equals share their mean.
	"rank": func(holds []bool) agents.Draw {
		others := len(slices.DeleteFunc(slices.Clone(holds), func(h bool) bool { return h }))
		return wheel(holds, float64(others+1+len(holds))/2, float64(1+others)/2)
	},
	"roulette": func(holds []bool) agents.Draw { return wheel(holds, 2, 1) },
}

func wheel(holds []bool, best, other float64) agents.Draw {
	fitness := make([]float64, len(holds))
	for i, h := range holds {
		if fitness[i] = other; h {
			fitness[i] = best
		}
	}
	return agents.Roulette(fitness)
}

// Selections lists the names of the selections.
func Selections() []string { return slices.Sorted(maps.Keys(selections)) }

var bestScore, otherScore = operators.Cost(0), operators.Cost(1)

// best returns the best individual. Its one gene is the time at which it came to its cell.
func best(c *agents.Cell, start int) operators.Individual {
	return operators.Individual{Genome: operators.Genome{Reals: []float64{c.Time()}}, Score: bestScore, Founder: start}
}

func holds(ind operators.Individual) bool { return ind.Genome.Len() > 0 }

// Holders counts the cells that hold the best.
func Holders(population []operators.Individual) (n int) {
	for _, ind := range population {
		if holds(ind) {
			n++
		}
	}
	return n
}

// Algorithm has each cell select from its neighbourhood, and take what it selects if that is better.
func Algorithm(selection string, start int) agents.Algorithm {
	first := func(c *agents.Cell) agents.Step {
		if c.Individual = (operators.Individual{Score: otherScore, Founder: c.Agent().Cell}); c.Founder == start {
			c.Individual = best(c, start)
		}
		return nil
	}
	choose := func(c *agents.Cell) agents.Step { //nolint:unparam // a last step returns nil
		if holds(c.Individual) || !slices.ContainsFunc(c.Received(), func(m *agents.Message) bool { return holds(m.Agents[0].Individual) }) {
			return nil
		}
		var pool []bool
		for _, a := range c.Neighbourhood() {
			pool = append(pool, holds(a.Individual))
		}
		if pool[selections[selection](pool)(c.Rand())] {
			c.Individual = best(c, start)
		}
		return nil
	}
	return agents.Algorithm{First: agents.Step(first), Protocols: []agents.Protocol{agents.Step(func(c *agents.Cell) agents.Step {
		c.Exchange("compete")
		return choose
	})}}
}

// Done is why a run stopped in which every cell holds the best.
const Done runtime.Reason = "takeover"

// An Outcome is that of one run.
type Outcome struct {
	Start   int
	Holders []int   // by generation
	Time    float64 // at which the last of them took the best
}

// Run runs cfg, whose algorithm and problem it sets, until the best has spread from the start to
// every cell. It also stops at a limit, and once the best has gained no cell for a thousand
// generations more than a delay and a downtime explain.
func Run(ctx context.Context, cfg runtime.Config, selection string, start int) (runtime.Result, Outcome, error) {
	out, observe := Outcome{Start: start}, cfg.Observe
	errOver, reason := errors.New("over"), Done
	cfg.Algorithm, cfg.Problem = Algorithm(selection, start), Problem
	cfg.Observe = func(g runtime.Generation) error {
		n := Holders(g.Population)
		if out.Holders = append(out.Holders, n); observe != nil {
			if err := observe(g); err != nil {
				return err
			}
		}
		since, _ := slices.BinarySearch(out.Holders, n)
		switch {
		case n == len(g.Population):
		case g.Number-since-cfg.Faults.Delay-1000 >= cfg.Faults.Downtime:
			reason = runtime.Stalled
		default:
			return nil
		}
		return errOver
	}
	result, err := runtime.Run(ctx, cfg)
	if errors.Is(err, errOver) {
		result.Stopped, err = reason, nil
	}
	for _, ind := range result.Population {
		if holds(ind) {
			out.Time = max(out.Time, ind.Genome.Reals[0])
		}
	}
	return result, out, err
}
