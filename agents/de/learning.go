package de

import (
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// mostLearned bounds the variables of a strategy, whose matrix has the square of their number.
const mostLearned = 1000

// LearningDefinition returns the algorithm in which a few cells also learn, each by an evolution strategy with
// restarts. Differential evolution is the better on separable and on rugged landscapes, and the strategy in narrow valleys.
func LearningDefinition() agents.Definition {
	return agents.Definition{
		Name:  "de-cma",
		Doc:   "differential evolution, in which one cell in a hundred also learns by covariance matrix adaptation",
		Tuned: agents.Preset{Topology: "moore:5x5", Versatile: true},
		New:   configureLearning,
	}
}

// cellsPerLearner is how many share their evaluations with one that learns.
const cellsPerLearner = 100

func configureLearning(s agents.Setup) agents.Algorithm {
	a := configure("de-cma", s, 0.5)
	ratio := s.Number(operators.Param{Name: "cma", Doc: "the evaluations spent on learning, for each one of differential evolution", Default: 1, Max: 1000})
	learners := max((s.Cells+cellsPerLearner-1)/cellsPerLearner, 1)
	p := learning{allowance: ratio * float64(s.Cells) / float64(learners)}
	p.axes, _ = reals.Axes(s.Problem) // which the algorithm's Accepts reports
	for gene := range p.axes {
		if p.axes[gene].Ordered() {
			p.genes = append(p.genes, gene)
		}
	}
	a.Protocols = append(a.Protocols, p)
	accepts := a.Accepts
	a.Accepts = func(problem operators.Problem) error {
		if len(p.genes) > mostLearned {
			return fmt.Errorf("de-cma takes at most %d variables, not %d", mostLearned, len(p.genes))
		}
		return accepts(problem)
	}
	return a
}

// A learning is a cell's self-learning in a generation.
type learning struct {
	axes      []reals.Axis
	genes     []int   // that have an order, and so are learned
	allowance float64 // of evaluations, for each learner and generation
}

func (learning) Declare() agents.Declaration {
	return agents.Declaration{Fields: learnerState.Fields()}
}

func (p learning) Start(c *agents.Cell) agents.Step {
	if c.Agent().Cell%cellsPerLearner != 0 || len(p.genes) == 0 {
		return nil
	}
	l := learnerState.Get(c)
	l.Credit += p.allowance
	return p.iterate(c, &l)
}

// iterate takes the strategy through as many iterations as the learner has credit for.
func (p learning) iterate(c *agents.Cell, l *learner) agents.Step {
	if len(l.Mean) == 0 {
		p.begin(c, l)
	}
	s, count := l.strategy(), l.samples()
	if l.Credit < float64(count) {
		learnerState.Set(c, *l)
		return nil
	}
	l.Credit -= float64(count)

	drawn, genomes := make([]sample, count), make([]operators.Genome, count)
	for i := range drawn {
		drawn[i] = s.draw(c.Rand())
		genomes[i] = p.genome(l.Origin, s.point(drawn[i]))
	}
	c.Evaluate(genomes...)
	return func(c *agents.Cell) agents.Step {
		for i, child := range c.Offspring() {
			drawn[i].Individual = child
		}
		slices.SortStableFunc(drawn, func(a, b sample) int { return a.Score.Compare(b.Score) })
		s.adapt(drawn)
		l.note(drawn[0].Individual)
		if l.isOver(drawn[count-1].Score[0]) {
			l.end()
		}
		return p.iterate(c, l)
	}
}

// begin starts the next attempt: a scout from anywhere, and a thorough one from the best that the learner or its cell has had.
func (p learning) begin(c *agents.Cell, l *learner) {
	l.offer(c.Individual)
	l.Origin, l.Sigma = l.BestGenome, thoroughSigma
	if l.scouts() {
		l.Origin, l.Sigma = c.Genome.Reals, scoutSigma
	}
	n := len(p.genes)
	l.Mean = make([]float64, n)
	l.Path = make([]float64, n)
	l.Shape = make([]float64, n*n)
	for i, gene := range p.genes {
		a := &p.axes[gene]
		l.Mean[i] = (a.Position(l.Origin[gene]) - a.Low) / (a.High - a.Low)
		if l.scouts() {
			l.Mean[i] = 0.1 + float64(0.8*c.Rand().Float64())
		}
		l.Shape[i*n+i] = 1
	}
}

// genome returns the one at a point of the strategy's space, in which each axis runs from 0 to 1.
func (p learning) genome(origin, point []float64) operators.Genome {
	genes := slices.Clone(origin)
	for i, gene := range p.genes {
		a := &p.axes[gene]
		genes[gene] = a.At(a.Low + float64(fold(point[i])*(a.High-a.Low)))
	}
	return operators.Genome{Reals: genes}
}

// fold takes any number to one from 0 to 1. It mirrors at the bounds, and bends near them, so that
// an optimum on a bound is a smooth one.
func fold(x float64) float64 {
	const margin = 0.05
	const width = 1 + 2*margin
	x = math.Abs(math.Remainder(x+margin, 2*width))
	switch {
	case x < 2*margin:
		return x * x / (4 * margin)
	case x > 1:
		return 1 - (width-x)*(width-x)/(4*margin)
	}
	return x - margin
}
