package agents

import (
	"cmp"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// Weights are the adaptive weights of Gen and Cheng: each objective counts by
// the inverse of its range in the population. The zero value has none.
type Weights struct {
	// Best and Worst are the least and the greatest value of each objective.
	Best, Worst []float64
}

// Fitness returns the weighted distance from the worst values, as a mean over a
// score's points. An objective whose range is zero does not count.
func (w Weights) Fitness(s operators.Score) float64 {
	var sum float64
	for i, worst := range w.Worst {
		if worst == w.Best[i] {
			continue
		}
		for _, p := range s {
			// Halves, so that no difference can overflow.
			sum += (worst/2 - p.Objectives[i]/2) / (worst/2 - w.Best[i]/2)
		}
	}
	return sum / float64(len(s))
}

// Compare is negative if a is the better score: the one that violates less,
// then that has more fitness, and then whose first point in the order of
// [operators.Point.Compare] comes first.
func (w Weights) Compare(a, b operators.Score) int {
	if len(a) == 1 && len(b) == 1 && w.Worst == nil {
		return a[0].Compare(b[0])
	}
	p, q := slices.MinFunc(a, operators.Point.Compare), slices.MinFunc(b, operators.Point.Compare)
	if p.Violation != q.Violation || w.Worst == nil {
		return p.Compare(q)
	}
	return cmp.Or(cmp.Compare(w.Fitness(b), w.Fitness(a)), p.Compare(q))
}

// Weighing sets each cell's [Cell.Weights] for the generation.
type Weighing struct {
	// Local takes the extremes of the cell's neighbourhood. Otherwise a
	// [Wave] brings those of the population.
	Local bool
}

// InStep implements [Collective].
func (p Weighing) InStep() bool { return !p.Local }

// Start implements [Protocol].
func (p Weighing) Start(c *Cell) Step {
	if !p.Local {
		return survey.Spread(c, extremes(c.Agent()))
	}
	c.Exchange("survey")
	return func(c *Cell) Step { return weigh(c, extremes(c.Neighbourhood()...)) }
}

var survey = Wave{
	Up:    "survey",
	Down:  "weigh",
	Merge: func(_ *Cell, a, b []Agent) []Agent { return extremes(a[0], b[0]) },
	Then:  weigh,
}

// extremes returns one agent without a genome, whose two points are the best
// and the worst values of the agents.
func extremes(agents ...Agent) []Agent {
	first := agents[0].Score[0].Objectives
	best, worst := slices.Clone(first), slices.Clone(first)
	for _, a := range agents {
		for _, p := range a.Score {
			for i, v := range p.Objectives {
				best[i], worst[i] = min(best[i], v), max(worst[i], v)
			}
		}
	}
	return []Agent{{Individual: operators.Individual{Score: operators.Score{{Objectives: best}, {Objectives: worst}}}}}
}

func weigh(c *Cell, all []Agent) Step {
	c.Weights = Weights{Best: all[0].Score[0].Objectives, Worst: all[0].Score[1].Objectives}
	return nil
}
