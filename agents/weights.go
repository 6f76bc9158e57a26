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
	if w.Worst == nil {
		return a.Compare(b)
	}
	p, q := slices.MinFunc(a, operators.Point.Compare), slices.MinFunc(b, operators.Point.Compare)
	if p.Violation != q.Violation {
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
		return survey.Spread(c, extremes(c.Score))
	}
	c.Exchange("survey")
	return weighNeighbourhood
}

var survey = Reduction{Up: "survey", Down: "weigh", Merge: widest, Then: weigh}

// extremes returns the best value of each objective among a score's points, and then the worst of each.
func extremes(s operators.Score) operators.Values {
	bounds := slices.Concat(s[0].Objectives, s[0].Objectives)
	widen(bounds, s[1:])
	return bounds
}

// widen has extremes take in the points of a score.
func widen(bounds operators.Values, s operators.Score) {
	best, worst := halves(bounds)
	for _, p := range s {
		for i, v := range p.Objectives {
			best[i] = min(best[i], v)
			worst[i] = max(worst[i], v)
		}
	}
}

func halves(bounds operators.Values) (best, worst []float64) {
	n := len(bounds) / 2
	return bounds[:n:n], bounds[n:]
}

// widest merges two extremes.
func widest(a, b operators.Values) operators.Values {
	bounds := slices.Clone(a)
	best, worst := halves(b)
	widen(bounds, operators.Score{{Objectives: best}, {Objectives: worst}})
	return bounds
}

func weighNeighbourhood(c *Cell) Step {
	bounds := extremes(c.Score)
	for _, m := range c.Received() {
		widen(bounds, m.Agents[0].Score)
	}
	return weigh(c, bounds)
}

func weigh(c *Cell, bounds operators.Values) Step {
	c.Weights.Best, c.Weights.Worst = halves(bounds)
	return nil
}
