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
	Nadir     []float64 `doc:"the greatest values that it has lately heard a cell to hold"`
	NadirAge  []float64 `doc:"the generations since each of those was held"`
	// Only points with the least violation that the cell has heard of count for those.
	LeastViolation float64
}

var state = agents.NewState[outlook]()

// memory is the age at which a value of the nadir is forgotten. It must be news for long enough to cross a population.
const memory = 30

func newOutlook(direction []float64, p operators.Point) outlook {
	return outlook{direction, slices.Clone(p.Objectives), slices.Clone(p.Objectives), make([]float64, len(direction)), p.Violation}
}

// admits reports whether a point counts, and starts afresh from one that violates less than all before.
func (o *outlook) admits(p operators.Point) bool {
	if p.Violation < o.LeastViolation {
		*o = newOutlook(o.Direction, p)
	}
	return p.Violation == o.LeastViolation
}

// see lowers the ideal point to a score.
func (o *outlook) see(score operators.Score) {
	for _, p := range score {
		if o.admits(p) {
			for k, v := range p.Objectives {
				o.Ideal[k] = min(o.Ideal[k], v)
			}
		}
	}
}

// age begins a generation in which the cell holds a score.
func (o *outlook) age(held operators.Score) {
	for k := range o.NadirAge {
		o.NadirAge[k]++
	}
	for _, p := range held {
		if o.admits(p) {
			for k, v := range p.Objectives {
				o.raise(k, v, 0)
			}
		}
	}
}

// hear takes in a neighbour's.
func (o *outlook) hear(other outlook) {
	if len(other.Ideal) == 0 || !o.admits(operators.Point{Objectives: other.Ideal, Violation: other.LeastViolation}) {
		return
	}
	for k, v := range other.Ideal {
		o.Ideal[k] = min(o.Ideal[k], v)
		o.raise(k, other.Nadir[k], other.NadirAge[k]+1)
	}
}

func (o *outlook) raise(k int, value, age float64) {
	if age < memory && (value > o.Nadir[k] || value == o.Nadir[k] && age < o.NadirAge[k] || o.NadirAge[k] >= memory) {
		o.Nadir[k], o.NadirAge[k] = value, age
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
			if span := o.Nadir[k] - o.Ideal[k]; span > 0 {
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
