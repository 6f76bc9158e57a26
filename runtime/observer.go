package runtime

import (
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// An observer follows a run from the cells' reports.
type observer struct {
	convex bool
	census bool
	fields operators.Fields
	latest Generation
	idle   int // generations since the last evaluation
}

// next returns the number of the generation that is to come.
func (o *observer) next() int {
	if o.latest.Population == nil {
		return 0
	}
	return o.latest.Number + 1
}

// advance takes in the next generation. Reports are read in the order of the
// cells, not of their arrival.
func (o *observer) advance(reports []report) {
	g := Generation{
		Number:      o.next(),
		Evaluations: o.latest.Evaluations,
		Population:  make([]operators.Individual, len(reports)),
	}
	var scored []operators.Individual
	for cell := range reports {
		r := &reports[cell]
		g.Population[cell] = r.final
		g.Evaluations += r.evaluations
		if d := r.detail; d != nil {
			g.Messages = append(g.Messages, d.sent...)
			scored = append(scored, d.scored...)
		}
	}
	if len(o.fields) > 0 {
		g.Fields = o.fields
		g.States = make([]operators.Values, len(reports))
		for cell := range reports {
			g.States[cell] = reports[cell].state
		}
	}
	if o.census {
		g.Census = takeCensus(reports)
	}
	if o.convex {
		g.Solutions = o.latest.Solutions.HullWith(scored...)
	} else {
		g.Solutions = o.latest.Solutions.With(scored...)
	}

	o.idle++
	if g.Evaluations > o.latest.Evaluations {
		o.idle = 0
	}
	o.latest = g
}

// reached returns the limit that the latest generation has reached, if any.
func (o *observer) reached(l Limits, f agents.Faults, elapsed time.Duration) Reason {
	const patience = 1000
	switch {
	case o.latest.Population == nil:
	case l.Generations > 0 && o.latest.Number >= l.Generations:
		return GenerationLimit
	case l.Evaluations > 0 && o.latest.Evaluations >= l.Evaluations:
		return EvaluationLimit
	case l.Time > 0 && elapsed >= l.Time:
		return TimeLimit
	case l.Evaluations > 0 && l.Generations == 0 && l.Time == 0 && o.idle-f.Delay-patience >= f.Downtime:
		return Stalled
	}
	return ""
}
