package agents

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// MaxExternal bounds the solutions in a cell's external set.
const MaxExternal = 256

// External returns the cell's external set, which it carries from one generation
// to the next. Past [MaxExternal] solutions, random ones other than the first and
// the last are dropped.
func (c *Cell) External() pareto.Set {
	if c.extra == nil {
		return nil
	}
	return c.extra.external
}

// Keep offers an individual to the cell's external set.
func (c *Cell) Keep(ind operators.Individual) { c.keep(false, ind) }

// SetExternal replaces the cell's external set.
func (c *Cell) SetExternal(s pareto.Set) {
	if len(s) > MaxExternal {
		s = thin(slices.Clone(s), c.Rand())
	}
	c.more().external = s
}

// keep reports whether the set took one of the individual's points.
func (c *Cell) keep(hull bool, ind operators.Individual) bool {
	with := pareto.Set.With
	if hull {
		with = pareto.Set.HullWith
	}
	grown := with(c.External(), ind)
	if len(c.External()) > 0 && &grown[0] == &c.External()[0] {
		return false
	}
	c.more().external = thin(grown, c.Rand())
	return true
}

func thin(s pareto.Set, rng *rand.Rand) pareto.Set {
	for len(s) > MaxExternal {
		i := 1 + rng.IntN(len(s)-2)
		s = slices.Delete(s, i, i+1)
	}
	return s
}
