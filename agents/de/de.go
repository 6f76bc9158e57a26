// Package de is adaptive differential evolution among neighbours, alone or with an evolution strategy as self-learning.
//
// The mutation is that of Zhang and Sanderson's JADE (2009): towards one of the best, plus the difference of two others,
// of which one may be a genome that has been replaced. Here all of those are neighbours. The scale factor F and the
// crossover rate CR are drawn around means that follow the values which have succeeded, and that spread by gossip.
// A share of the trials are probes, which keep a few wrong genes from becoming fixed.
package de

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "de",
		Doc:   "differential evolution among neighbours, which adapts its own F and CR",
		Tuned: agents.Preset{Topology: "moore:6x6", Versatile: true},
		New:   func(s agents.Setup) agents.Algorithm { return configure("de", s, 0.1) },
	}
}

func configure(name string, s agents.Setup, probing float64) agents.Algorithm {
	axes, unfit := reals.Axes(s.Problem)
	p := evolution{
		axes:       axes,
		greed:      s.Probability("greed", "the share of a neighbourhood, from its best, towards which a cell may move", 0.25),
		adaptation: s.Probability("adaptation", "how far a success moves the means of F and CR", 0.2),
		probing:    s.Probability("probing", "the share of trials that change only a few genes, and not towards the best", probing),
	}
	return agents.Algorithm{
		Protocols: []agents.Protocol{s.Restart(30), p},
		Roles:     []operators.Role{{Name: agents.RoleFitness, Kind: operators.KindFitness}},
		Accepts: func(problem operators.Problem) error {
			if problem.Encoding != operators.Reals {
				return fmt.Errorf("%s works on reals genomes, not %s", name, problem.Encoding)
			}
			return cmp.Or(agents.OneObjective(name)(problem), unfit)
		},
	}
}

type memory struct {
	F        float64   `default:"0.5" doc:"the mean of the scale factor"`
	CR       float64   `default:"0.5" doc:"the mean of the crossover rate"`
	Previous []float64 `doc:"the genome before its last change"`
}

var state = agents.NewState[memory]()

// An evolution is a cell's part in a generation.
type evolution struct {
	axes                       []reals.Axis
	greed, adaptation, probing float64
}

func (evolution) Declare() agents.Declaration { return agents.Declaration{Fields: state.Fields()} }

func (p evolution) Start(c *agents.Cell) agents.Step {
	c.Exchange("mate")
	return p.try
}

// A donor is a member of a neighbourhood.
type donor struct {
	operators.Individual
	memory
}

func (p evolution) try(c *agents.Cell) agents.Step {
	own, rng := state.Get(c), c.Rand()
	peers := agents.Peers(c)
	donors := append(make([]donor, 0, 1+len(peers)), donor{c.Individual, own})
	for _, m := range peers {
		other := state.Shown(c, m)
		donors = append(donors, donor{m.Agents[0].Individual, other})
		own.F += other.F
		own.CR += other.CR
	}
	own.F /= float64(len(donors))
	own.CR /= float64(len(donors))
	state.Set(c, own)

	f, cr := own.F, own.CR
	var trial operators.Genome
	if rng.Float64() < p.probing {
		trial = p.probe(donors, rng)
	} else {
		f, cr = drawF(own.F, rng), drawCR(own.CR, rng)
		trial = p.trial(donors, f, cr, rng)
	}
	if trial.Equal(c.Genome) {
		return nil
	}
	c.Evaluate(trial)
	return func(c *agents.Cell) agents.Step {
		child := c.Offspring()[0]
		order := child.Score.Compare(c.Score)
		if order < 0 {
			state.Set(c, p.succeed(own, f, cr, c.Genome))
		}
		if order <= 0 {
			c.Individual = child
		}
		return nil
	}
}

// succeed returns a cell's memory after a trial has beaten its genome.
func (p evolution) succeed(m memory, f, cr float64, beaten operators.Genome) memory {
	// In proportion to F, as in a Lehmer mean, since small steps succeed more often and gain less.
	m.F += float64(min(p.adaptation*f/m.F, 1) * (f - m.F))
	m.CR += float64(p.adaptation * (cr - m.CR))
	m.Previous = beaten.Reals
	return m
}

// drawF draws from a Cauchy distribution, within 0 and 1.
func drawF(mean float64, rng *rand.Rand) float64 {
	for {
		angle := math.Pi * rng.Float64()
		if f := mean + 0.1*portable.Sin(angle)/portable.Cos(angle); f > 0 {
			return min(f, 1)
		}
	}
}

func drawCR(mean float64, rng *rand.Rand) float64 {
	return min(max(mean+float64(0.2*portable.Normal(rng)), 0), 1)
}
