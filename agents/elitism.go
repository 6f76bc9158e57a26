package agents

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// MaxExternal bounds the solutions in a cell's external set.
const MaxExternal = 256

// Elitism ends a generation. A cell offers its external set all that it has
// tried, shows its neighbours what got in, and takes a random member of the set
// as its individual. So the search works on every part of the front in turn. It must be
// among an algorithm's protocols itself, not within another.
type Elitism struct {
	// Migration is the probability that a cell offers its set what its
	// neighbours show. A low one lets cells search different regions.
	Migration float64
	// Hull keeps only solutions that are the best under some weights.
	Hull bool
}

// Start implements [Protocol].
func (p Elitism) Start(c *Cell) Step {
	var shown []Agent
	for _, ind := range c.tried {
		if c.keep(p.Hull, ind) {
			shown = append(shown, Agent{c.site.Cell, ind})
		}
	}
	shown = append(shown, c.Agent())
	if c.exchange(c.message("share", shown)); c.turn != nil {
		c.news = shown
	}
	return p.migrate
}

func (p Elitism) migrate(c *Cell) Step {
	if c.rng.Float64() < p.Migration {
		for _, m := range c.Received() {
			for _, a := range m.Agents {
				c.keep(p.Hull, a.Individual)
			}
		}
	}
	c.Individual = c.external[c.rng.IntN(len(c.external))].Individual
	return nil
}

// External returns the cell's external set, which it carries from one generation
// to the next. Past [MaxExternal] solutions, random ones other than the first and
// the last are dropped.
func (c *Cell) External() pareto.Set { return c.external }

// Keep offers an individual to the cell's external set.
func (c *Cell) Keep(ind operators.Individual) { c.keep(false, ind) }

// keep reports whether the set took one of the individual's points.
func (c *Cell) keep(hull bool, ind operators.Individual) bool {
	with := pareto.Set.With
	if hull {
		with = pareto.Set.HullWith
	}
	grown := with(c.external, ind)
	if len(c.external) > 0 && &grown[0] == &c.external[0] {
		return false
	}
	c.external = thin(grown, c.Rand())
	return true
}

func thin(s pareto.Set, rng *rand.Rand) pareto.Set {
	for len(s) > MaxExternal {
		i := 1 + rng.IntN(len(s)-2)
		s = slices.Delete(s, i, i+1)
	}
	return s
}
