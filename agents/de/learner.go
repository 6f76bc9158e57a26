package de

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// A learner makes attempts in rounds, much as Hansen's BIPOP does (2009). The first of a round is thorough, and draws
// more samples than that of the round before, which smooths out more local optima. The others are scouts, which
// descend from anywhere and soon give up.
type learner struct {
	Credit     float64   `hidden:"true" doc:"the evaluations that it has yet to spend"`
	Attempts   int       `hidden:"true" doc:"that it has ended"`
	Best       []float64 `hidden:"true" doc:"the violation and the objective of the best that it has had"`
	BestGenome []float64 `hidden:"true"`

	// The rest is the attempt under way, if Mean is not empty.
	Mean, Path, Shape []float64 `hidden:"true"`
	Sigma             float64   `hidden:"true"`
	Origin            []float64 `hidden:"true" doc:"the genome whose choices it keeps"`
	Record            []float64 `hidden:"true" doc:"the violation and the objective of its best"`
	Idle              int       `hidden:"true" doc:"the iterations since it set that"`
	Recent            []float64 `hidden:"true" doc:"the best objective of each of its latest iterations"`
	Finest            float64   `hidden:"true" doc:"the size of its steps when they last halved"`
	Crawling          int       `hidden:"true" doc:"the iterations since then, once they are tiny"`
}

var learnerState = agents.NewState[learner]()

const attemptsInRound = 8

// The first steps of an attempt, as shares of each variable's range.
const thoroughSigma, scoutSigma = 0.2, 0.05

// window is how many iterations are recent.
const window = 10

func (l *learner) scouts() bool { return l.Attempts%attemptsInRound > 0 }

func (l *learner) strategy() strategy { return strategy{l.Mean, l.Path, l.Shape, &l.Sigma} }

// samples returns how many an iteration draws.
func (l *learner) samples() int {
	const mostRounds = 3
	usual := 4 + int(3*portable.Log(float64(len(l.Mean))))
	if l.scouts() {
		return usual
	}
	return usual << (2 * min(l.Attempts/attemptsInRound, mostRounds))
}

func rating(p operators.Point) []float64 { return []float64{p.Violation, p.Objectives[0]} }

// offer keeps an individual that is the best so far.
func (l *learner) offer(ind operators.Individual) {
	if r := rating(ind.Score[0]); len(l.Best) == 0 || slices.Compare(r, l.Best) < 0 {
		l.Best, l.BestGenome = r, ind.Genome.Reals
	}
}

// note takes in the best of an iteration.
func (l *learner) note(best operators.Individual) {
	const tiny = 1e-6
	l.offer(best)
	r := rating(best.Score[0])
	l.Idle++
	if len(l.Record) == 0 || slices.Compare(r, l.Record) < 0 {
		l.Record, l.Idle = r, 0
	}
	l.Recent = append(l.Recent[max(len(l.Recent)-window+1, 0):], r[1])
	l.Crawling++
	if size := l.strategy().size(); size > tiny || size < l.Finest/2 {
		l.Finest, l.Crawling = size, 0
	}
}

// isOver reports whether the attempt has little more to gain, after an iteration whose worst point is given.
func (l *learner) isOver(worst operators.Point) bool {
	size, slowness := l.strategy().size(), 30*len(l.Mean)/l.samples()
	switch {
	case !(size > 1e-16 && size < 10): // lost in rounding, or far larger than the space
		return true
	case l.Idle > 100+slowness, l.Crawling > 15+slowness:
		return true
	case l.scouts() && slices.Compare(l.Record, l.Best) > 0 && (size < scoutSigma/10 || l.Idle > 15):
		return true
	case len(l.Recent) < window || worst.Violation != l.Best[0]:
		return false
	}
	const digits, hopeless = 1e-12, 1000
	spread := max(slices.Max(l.Recent), worst.Objectives[0]) - slices.Min(l.Recent)
	return spread <= digits*math.Abs(l.Record[1]) || hopeless*spread < l.Record[1]-l.Best[1]
}

func (l *learner) end() {
	*l = learner{Credit: l.Credit, Attempts: l.Attempts + 1, Best: l.Best, BestGenome: l.BestGenome}
}
