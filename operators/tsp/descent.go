package tsp

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// A descent shortens a tour by 2-opt and Or-opt moves. Each new edge but the last goes to a neighbour, and only cities
// whose edges have changed are looked at again.
type descent struct {
	*Problem
	tour
	near    [][]neighbour
	pending []int32
	waits   []bool // by city: it is pending
}

func (p *Problem) newDescent(order []int32) *descent {
	return &descent{Problem: p, tour: newTour(order), near: p.near(), waits: make([]bool, len(order))}
}

// descend is the local search. It proposes nothing if no move shortens the tour.
func (p *Problem) descend(g operators.Genome, _ *rand.Rand) []operators.Genome {
	d := p.newDescent(g.Ints)
	d.wake(g.Ints...)
	if d.run() == 0 {
		return nil
	}
	return []operators.Genome{p.genome(d.order)}
}

func (d *descent) wake(cities ...int32) {
	for _, city := range cities {
		if !d.waits[city] {
			d.waits[city] = true
			d.pending = append(d.pending, city)
		}
	}
}

// run makes moves until no city is pending, and returns their gain.
func (d *descent) run() (total float64) {
	for i := 0; i < len(d.pending); i++ {
		city := d.pending[i]
		d.waits[city] = false
		gain := d.twoOpt(city)
		if gain == 0 {
			gain = d.orOpt(city)
		}
		total += gain
	}
	d.pending = d.pending[:0]
	return total
}

// shortens reports whether a move does so by more than rounding could, which might otherwise go round in circles.
func shortens(removed, added float64) bool {
	const noise = 1e-12
	return removed-added > noise*max(removed, -removed)
}

// twoOpt makes the first move that replaces an edge at a by a shorter one, and returns its gain.
func (d *descent) twoOpt(a int32) float64 {
	if !d.symmetric {
		return 0
	}
	for _, forwards := range [...]bool{true, false} {
		next := d.before
		if forwards {
			next = d.after
		}
		b := next(a)
		ab := d.Distance(a, b)
		for _, near := range d.near[a] {
			if near.distance >= ab {
				break
			}
			c, e := near.city, next(near.city)
			removed, added := ab+d.Distance(c, e), near.distance+d.Distance(b, e)
			if e == a || !shortens(removed, added) {
				continue
			}
			if forwards {
				d.flip(b, c)
			} else {
				d.flip(c, b)
			}
			d.wake(a, b, c, e)
			return removed - added
		}
	}
	return 0
}

// orOpt makes the first move that takes out the stretch after a and puts it in elsewhere, and returns its gain.
// The stretch may be of any length, and may be turned around if direction does not matter.
func (d *descent) orOpt(a int32) float64 {
	first := d.after(a)
	opened := d.Distance(a, first)
	for _, bridge := range d.near[a] {
		if bridge.distance >= opened {
			break
		}
		last := d.before(bridge.city)
		cut := opened + d.Distance(last, bridge.city)
		rest := d.steps(bridge.city, a)
		for _, join := range d.near[last][:min(fewNeighbours, d.cities-1)] {
			joined := bridge.distance + join.distance
			if joined >= cut {
				break
			}
			c := join.city
			if d.steps(bridge.city, c) > rest { // so it lies in the stretch
				continue
			}
			b := d.before(c)
			if removed, added := cut+d.Distance(b, c), joined+d.Distance(b, first); c != bridge.city && shortens(removed, added) {
				d.exchange(a, last, b)
				d.wake(a, first, last, bridge.city, b, c)
				return removed - added
			}
			e := d.after(c)
			if removed, added := cut+d.Distance(c, e), joined+d.Distance(first, e); d.symmetric && c != a && shortens(removed, added) {
				d.exchange(a, last, c)
				d.flip(first, last)
				d.wake(a, first, last, bridge.city, c, e)
				return removed - added
			}
		}
	}
	return 0
}
