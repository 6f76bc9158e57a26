package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A Census counts what the cells did in one generation.
type Census struct {
	Messages map[string]int // that were sent, by kind
	Lost     int            // of those
	Down     int            // cells

	// Offspring counts the scored offspring of each role, and Improved those that no parent
	// is as good as. A child that is scored only once it is mutated counts for both roles, and
	// a genome of a protocol's own for the fitness.
	Offspring, Improved map[string]int
}

// A tally is one cell's part of a census.
type tally struct {
	messages, offspring, improved counts
	lost                          int
	down                          bool
}

// counts is a map with a handful of keys.
type counts []count

type count struct {
	key string
	n   int
}

func (cs *counts) add(key string) {
	i := slices.IndexFunc(*cs, func(c count) bool { return c.key == key })
	if i < 0 {
		i, *cs = len(*cs), append(*cs, count{key: key})
	}
	(*cs)[i].n++
}

func (cs counts) addTo(sums map[string]int) {
	for _, c := range cs {
		sums[c.key] += c.n
	}
}

func takeCensus(reports []report) Census {
	c := Census{Messages: make(map[string]int), Offspring: make(map[string]int), Improved: make(map[string]int)}
	for _, r := range reports {
		if r.detail != nil && r.detail.tally != nil {
			t := r.detail.tally
			t.messages.addTo(c.Messages)
			t.offspring.addTo(c.Offspring)
			t.improved.addTo(c.Improved)
			c.Lost += t.lost
			if t.down {
				c.Down++
			}
		}
	}
	return c
}

func (c *cellActor) tally() *tally {
	d := c.activity.addDetail()
	if d.tally == nil {
		d.tally = new(tally)
	}
	return d.tally
}

func (t *tally) send(m *agents.Message) {
	t.messages.add(m.Kind)
	if m.Fate == agents.Lost {
		t.lost++
	}
}

// count gives the offspring of the cell's call their founders, and tallies them.
func (c *cellActor) count(a *answer) {
	for i := range a.offspring {
		a.offspring[i].Founder = c.number
		if parents := c.asked[len(c.asked)-1].Parents; len(parents) > 0 {
			a.offspring[i].Founder = nearest(parents, a.offspring[i].Genome).Founder
		}
	}
	if a.draft {
		return
	}
	for _, child := range a.offspring {
		improved := !slices.ContainsFunc(c.asked[0].Parents, func(p operators.Individual) bool { return pareto.Covers(p.Score, child.Score) })
		for _, r := range c.asked {
			c.tally().offspring.add(r.Role)
			if improved {
				c.tally().improved.add(r.Role)
			}
		}
	}
	c.asked = emptied(c.asked)
}

// nearest returns the parent that a child takes after: the one that it has most genes in
// common with, or else the better one.
func nearest(parents []operators.Individual, child operators.Genome) operators.Individual {
	best, most := parents[0], -1
	for i := 0; i < len(parents) && len(parents) > 1; i++ {
		p := parents[i]
		if n := common(p.Genome.Ints, child.Ints) + common(p.Genome.Reals, child.Reals); n > most || n == most && pareto.Dominates(p.Score, best.Score) {
			best, most = p, n
		}
	}
	return best
}

// common counts the equal genes from the start and again from the end, so that two routes
// match on both sides of a detour.
func common[T comparable](a, b []T) (n int) {
	for i := range min(len(a), len(b)) {
		if a[i] == b[i] {
			n++
		}
		if a[len(a)-1-i] == b[len(b)-1-i] {
			n++
		}
	}
	return n
}
