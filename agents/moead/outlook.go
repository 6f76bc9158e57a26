package moead

import (
	"cmp"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// An outlook is what a cell judges by. Each vector has a number for each objective.
type outlook struct {
	Direction []float64 `hidden:"true" doc:"of the cell's part of the front, from the ideal point"`
	Ideal     []float64 `doc:"the least values that it has heard of"`
	// The greatest values that it has heard a cell to hold, in this era and in the one before. The greater of the two
	// stands for the nadir point, which so forgets the past without ever being known from too few cells.
	Lately, Before []float64
	Era            int
	// Only points with the least violation that the cell has heard of count for all those.
	LeastViolation float64
}

var state = agents.NewState[outlook]()

// eraLength is in generations, and is enough for gossip to cross a population of the usual size.
const eraLength = 10

func newOutlook(direction []float64, era int, p operators.Point) outlook {
	return outlook{direction, slices.Clone(p.Objectives), slices.Clone(p.Objectives), slices.Clone(p.Objectives), era, p.Violation}
}

// admits reports whether a point counts, and starts afresh from one that violates less than all before.
func (o *outlook) admits(p operators.Point) bool {
	if p.Violation < o.LeastViolation {
		*o = newOutlook(o.Direction, o.Era, p)
	}
	return p.Violation == o.LeastViolation
}

// see lowers the ideal point to a score.
func (o *outlook) see(score operators.Score) {
	for _, p := range score {
		if o.admits(p) {
			lower(o.Ideal, p.Objectives)
		}
	}
}

// hold begins a generation, in which the cell has a score.
func (o *outlook) hold(generation int, score operators.Score) {
	if era := generation / eraLength; era > o.Era {
		o.Era = era
		o.Before = o.Lately
		o.Lately = slices.Clone(o.Ideal)
	}
	for _, p := range score {
		if o.admits(p) {
			raise(o.Lately, p.Objectives)
		}
	}
}

// hear takes in a neighbour's.
func (o *outlook) hear(other outlook) {
	if len(other.Ideal) == 0 || !o.admits(operators.Point{Objectives: other.Ideal, Violation: other.LeastViolation}) {
		return
	}
	lower(o.Ideal, other.Ideal)
	if other.Era < o.Era {
		raise(o.Before, other.Lately)
		return
	}
	raise(o.Before, other.Before)
	raise(o.Lately, other.Lately)
}

func lower(values, to []float64) {
	for k, v := range to {
		values[k] = min(values[k], v)
	}
}

func raise(values, to []float64) {
	for k, v := range to {
		values[k] = max(values[k], v)
	}
}

// A verdict is a cell's on a score. Less is better, first in the violation.
type verdict struct{ violation, distance float64 }

func (v verdict) compare(w verdict) int {
	return cmp.Or(cmp.Compare(v.violation, w.violation), cmp.Compare(v.distance, w.distance))
}

// judge returns the verdict on the best point of a score, by the augmented Tchebycheff distance from the ideal point.
func (o *outlook) judge(score operators.Score) verdict {
	// No objective is ignored, so that a cell never holds on to a point that is dominated.
	const leastShare, augment = 1e-3, 0.01
	best := verdict{math.Inf(1), math.Inf(1)}
	for _, p := range score {
		var worst, sum float64
		for k, v := range p.Objectives {
			excess := v - o.Ideal[k]
			if span := max(o.Lately[k], o.Before[k]) - o.Ideal[k]; span > 0 {
				excess /= span
			}
			worst = max(worst, excess/max(o.Direction[k], leastShare))
			sum += excess
		}
		if v := (verdict{p.Violation, worst + float64(augment*sum)}); v.compare(best) < 0 {
			best = v
		}
	}
	return best
}
