package study

import (
	"errors"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// nothing returns the value of a run that has no solution.
func (c *Comparison) nothing() float64 {
	if len(c.Objectives) > 1 {
		return 0
	}
	return math.Inf(int(c.sign()))
}

// measureExperiment takes the values that the problem gives, of which any finite one is a success.
func (c *Comparison) measureExperiment() {
	value := c.Kind.Experiment.Value
	c.Measure, c.Goal, c.goalFrom = value.Name, math.Inf(1), value.Success
	for _, o := range c.runs() {
		var progress []float64
		o.Value, progress = value.Of(o.result)
		for generation, v := range progress {
			o.progress.add(float64(generation), v)
		}
		c.Budget = max(c.Budget, len(progress)-1)
	}
}

// takeEstimates replaces what the runs of a noisy fitness have found, which are its luckiest draws.
func (c *Comparison) takeEstimates() {
	for _, o := range c.runs() {
		o.found = nil
		for _, objectives := range o.estimates {
			o.found = append(o.found, append([]float64{float64(c.Budget)}, objectives...))
		}
	}
	c.Notes = append(c.Notes, "The fitness is noisy, so a run counts by the fresh estimate of its last answer, and has no curve of progress.")
}

func (c *Comparison) measureBest() {
	c.Measure, c.Maximise = c.Objectives[0], c.Kind.Maximises(0)
	for _, o := range c.runs() {
		o.Value = c.nothing()
		for _, row := range o.found {
			if row[0] <= float64(c.Budget) {
				o.Value, o.Points = row[1], [][]float64{row[1:]}
				o.progress.add(row[0], o.Value)
			}
		}
	}
	c.Goal, c.goalFrom = c.Best().Value, "the best of the study"
	if len(c.Exact) > 0 {
		c.Goal, c.goalFrom = c.Exact[0][0], "the exact optimum"
	}
}

// measureVolume takes the best known front to be the exact one, or else that of all runs together.
func (c *Comparison) measureVolume() error {
	c.Measure, c.Maximise = "hypervolume share", true
	c.Goal, c.goalFrom = 1, "the hypervolume of the exact front"
	offer := func(set pareto.Set, shown []float64) pareto.Set {
		return set.With(operators.Individual{Score: operators.Cost(c.Kind.Shown(shown)...)})
	}
	var known pareto.Set
	for _, p := range c.Exact {
		known = offer(known, p)
	}
	for _, o := range c.runs() {
		c.mixed = c.mixed || o.result.Front != nil && o.result.Front.Mixed
		o.found = slices.DeleteFunc(o.found, func(row []float64) bool { return row[0] > float64(c.Budget) })
		if len(c.Exact) > 0 {
			continue
		}
		for _, row := range o.found {
			known = offer(known, row[1:])
			c.goalFrom = "the hypervolume of all runs together"
		}
	}
	if len(known) == 0 {
		return nil
	}

	reference := c.Kind.Beyond(known.Objectives())
	if given := c.config.Front.ReferencePoint; len(given) == len(reference) {
		reference = c.Kind.Shown(given)
	}
	whole, ok := front.Volume(known.Objectives(), reference, c.mixed)
	for _, o := range c.runs() {
		var set pareto.Set
		for i := 0; i < len(o.found) && ok; i++ {
			row := o.found[i]
			set = offer(set, row[1:])
			if i+1 == len(o.found) || o.found[i+1][0] > row[0] {
				var volume float64
				volume, ok = front.Volume(set.Objectives(), reference, c.mixed)
				o.Value = network.Round(volume / whole)
				o.progress.add(row[0], o.Value)
			}
		}
		for _, p := range set.Objectives() {
			o.Points = append(o.Points, c.Kind.Shown(p))
		}
	}
	if !ok || !(whole > 0) || math.IsInf(whole, 0) {
		return errors.New("its hypervolume is too much work or out of range; use fewer objectives, or scale them")
	}
	return nil
}
