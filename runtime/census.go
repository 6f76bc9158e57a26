package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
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
		i = len(*cs)
		*cs = append(*cs, count{key: key})
	}
	(*cs)[i].n++
}

func (cs counts) addTo(sums map[string]int) {
	for _, c := range cs {
		sums[c.key] += c.n
	}
}

func takeCensus(details []*detail) Census {
	c := Census{Messages: make(map[string]int), Offspring: make(map[string]int), Improved: make(map[string]int)}
	for _, d := range details {
		if d != nil && d.tally != nil {
			t := d.tally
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
	d := c.addDetail()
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
