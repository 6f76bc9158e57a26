// De is a plugin with cellular differential evolution, in which each cell adapts its own F and CR as jDE does.
package main

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

type state struct {
	F, CR           float64   `default:"0.5" hidden:"true"` // that last made a child that was kept
	TrialF, TrialCR float64   `hidden:"true"`
	Previous        []float64 `doc:"the genome before its last change"`
}

type params struct {
	Redraw float64 `default:"0.1" min:"0" max:"1" doc:"the probability of trying a new F, and a new CR"`
}

func evolve(p operators.Problem, c *operators.Cell[state], params params, rng *rand.Rand) error {
	s, own := &c.State, c.Genome.Reals
	if c.Step > 0 {
		if child := c.Offspring[0]; child.Score.Compare(c.Score) <= 0 {
			c.Individual = child
			s.F, s.CR, s.Previous = s.TrialF, s.TrialCR, own
		}
		return nil
	}
	s.TrialF, s.TrialCR = s.F, s.CR
	if rng.Float64() < params.Redraw {
		s.TrialF = 0.1 + float64(0.9*rng.Float64())
	}
	if rng.Float64() < params.Redraw {
		s.TrialCR = rng.Float64()
	}
	best := slices.MinFunc(c.Individuals(), func(a, b operators.Individual) int { return a.Score.Compare(b.Score) })
	near := append(slices.Clip(c.Neighbours), operators.Neighbour[state]{Individual: c.Individual, State: *s}) // never empty
	plus, minus := near[rng.IntN(len(near))], near[rng.IntN(len(near))]
	if len(minus.State.Previous) > 0 && rng.IntN(2) == 0 {
		minus.Genome.Reals = minus.State.Previous
	}
	trial, forced := slices.Clone(own), rng.IntN(len(own))
	for i, x := range own {
		if i == forced || rng.Float64() < s.TrialCR {
			trial[i] += float64(s.TrialF * (best.Genome.Reals[i] - x + plus.Genome.Reals[i] - minus.Genome.Reals[i]))
		}
		if p.Min < p.Max { // at most halfway to a bound
			trial[i] = min(max(trial[i], (x+p.Min)/2), (x+p.Max)/2)
		}
	}
	c.Evaluate(operators.Genome{Reals: trial})
	return nil
}

func main() {
	spec := operators.Spec{Name: "cellular-de", Doc: "differential evolution among neighbours", Encodings: []operators.Encoding{operators.Reals}, Topology: "moore:7x7"}
	plugins.Serve(operators.AlgorithmOf(spec, operators.Undecoded, evolve))
}
