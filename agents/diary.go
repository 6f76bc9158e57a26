package agents

import (
	"math/bits"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A diary holds the turns of one sweep in which a cell takes part, its own and its neighbours', in the order of time.
//
// Both ends of a link work out the same moments from the seed, so no message is needed to agree on them. Nor can
// cells deadlock: all that take part in the earliest turn which is still to come have nothing before it.
type diary struct {
	appointments []appointment
	kept         int // so far
}

// An appointment is a turn in a diary.
type appointment struct {
	moment
	// link leads to the neighbour whose turn it is or, in the cell's own, to the one that takes part. It may be everyLink.
	link int
}

// fill begins a sweep. If all is set, each turn involves every neighbour of its cell, and otherwise one.
func (d *diary) fill(c *Cell, all bool) {
	d.appointments, d.kept = d.appointments[:0], 0
	schedule := c.plan.schedule
	if schedule == Free {
		schedule = NewRandom
	}
	var buffer [8]moment
	turnsOf := func(cell int) []moment { return schedule.turns(buffer[:0], c.plan.seed, cell, c.generation) }

	for nth, m := range turnsOf(c.number) {
		if all {
			d.add(m, everyLink)
		} else if c.Degree() > 0 {
			d.add(m, c.guestOf(c.number, nth, c.Degree()))
		}
	}
	for link := range c.Degree() {
		neighbour := c.neighbour(link)
		for nth, m := range turnsOf(neighbour) {
			if all || c.guestOf(neighbour, nth, c.play.farEnds[link].Degree) == c.play.farEnds[link].Link {
				d.add(m, link)
			}
		}
	}
	slices.SortStableFunc(d.appointments, func(a, b appointment) int { return a.compare(b.moment) })
}

func (d *diary) add(m moment, link int) {
	d.appointments = append(d.appointments, appointment{m, link})
}

// next moves on to the next appointment, or returns false if none is left.
func (d *diary) next() (appointment, bool) {
	if d.kept == len(d.appointments) {
		return appointment{}, false
	}
	d.kept++
	return d.current(), true
}

func (d *diary) current() appointment { return d.appointments[d.kept-1] }

// links returns the range of those that the cell's own appointment involves.
func (a appointment) links(c *Cell) (first, end int) {
	if a.link == everyLink {
		return 0, c.Degree()
	}
	return a.link, a.link + 1
}

// guestOf returns the link over which a cell meets in one of its turns of the protocol that c is speaking.
func (c *Cell) guestOf(cell, nth, degree int) int {
	var source operators.Source
	source.Seed(c.plan.seed, uint64(cell), uint64(c.generation), guestStream, c.stream, uint64(nth))
	link, _ := bits.Mul64(source.Uint64(), uint64(degree))
	return int(link)
}
