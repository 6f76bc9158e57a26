package runtime

import (
	"fmt"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// An observer follows a run from the cells' reports.
type observer struct {
	cells   int
	convex  bool
	census  bool
	fields  operators.Fields
	absent  bool // rounds come without their cells
	started bool // there is a latest generation
	latest  Generation
	largest int // number of evaluations in one generation
	idle    int // generations since the last evaluation
	nobody  []operators.Individual
}

// next returns the number of the generation that is to come.
func (o *observer) next() int {
	if !o.started {
		return 0
	}
	return o.latest.Number + 1
}

// advance takes in the next generation. Reports are read in the order of the
// cells, not of their arrival.
func (o *observer) advance(r *round) {
	g := Generation{
		Number:       o.next(),
		Evaluations:  o.latest.Evaluations + r.evaluations,
		ImprovedAt:   o.latest.ImprovedAt,
		Tied:         o.latest.Tied,
		FirstSeed:    o.latest.FirstSeed,
		Failures:     o.latest.Failures,
		FirstFailure: o.latest.FirstFailure,
	}
	if len(o.fields) > 0 {
		g.Fields = o.fields
	}
	if !o.absent {
		o.addCells(&g, r.columns)
	}
	var scored []operators.Individual
	var seeds []uint64
	for cell, d := range r.details {
		if d != nil {
			g.Messages = append(g.Messages, d.sent...)
			scored = append(scored, d.scored...)
			seeds = append(seeds, d.seeds...)
			if g.Failures == 0 && d.failures > 0 {
				g.FirstFailure = fmt.Sprintf("generation %d, cell %d: %s", g.Number, cell, d.cause)
			}
			g.Failures += d.failures
		}
	}
	if o.census {
		g.Census = takeCensus(r.details)
	}
	if o.convex {
		g.Solutions = o.latest.Solutions.HullWith(scored...)
	} else {
		g.Solutions = o.latest.Solutions.With(scored...)
	}

	g.noteImprovement(o.latest.Solutions, scored, seeds)

	o.largest = max(o.largest, g.Evaluations-o.latest.Evaluations)
	o.idle++
	if g.Evaluations > o.latest.Evaluations {
		o.idle = 0
	}
	o.latest = g
	o.started = true
}

func (o *observer) addCells(g *Generation, c columns) {
	g.Population = c.population
	if g.Population == nil {
		g.Population = o.vacant()
	}
	if len(o.fields) > 0 {
		g.States = c.states
	}
}

// vacant returns the population of cells that have no individual, which all generations share.
func (o *observer) vacant() []operators.Individual {
	if o.nobody == nil {
		o.nobody = make([]operators.Individual, o.cells)
	}
	return o.nobody
}

// noteImprovement compares the generation's solutions with those before it. Each of scored has one of the seeds.
func (g *Generation) noteImprovement(before pareto.Set, scored []operators.Individual, seeds []uint64) {
	// A set that nothing has entered is the very same.
	if len(g.Solutions) == 0 || len(before) > 0 && &before[0] == &g.Solutions[0] {
		return
	}
	g.ImprovedAt = g.Evaluations
	first := g.Solutions[0]
	if len(before) > 0 && first.Compare(before[0].Point) == 0 {
		return
	}
	g.FirstSeed, g.Tied = 0, operators.Individual{}
	for i, ind := range scored {
		switch {
		case ind.Score.Compare(first.Score) != 0:
		case !ind.Genome.Equal(first.Genome):
			g.Tied = ind
		case g.FirstSeed == 0:
			g.FirstSeed = seeds[i]
		}
	}
}

// reached returns the limit that the latest generation has reached, if any.
func (o *observer) reached(l Limits, f agents.Faults, elapsed time.Duration) Reason {
	const patience = 1000
	switch {
	case !o.started:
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
