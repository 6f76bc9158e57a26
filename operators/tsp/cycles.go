package tsp

import (
	"math/rand/v2"
	"slices"
)

// The sides of a city in a set of links.
const before, after = 0, 1

// Links hold the two neighbours of each city in some subtours. Where direction does not matter, nor do their sides.
type links [][2]int32

const none = -1

func linksOf(order []int32) links {
	l := make(links, len(order))
	last := order[len(order)-1]
	for _, city := range order {
		l[last][after], l[city][before] = city, last
		last = city
	}
	return l
}

// A cycle is an AB-cycle: a closed walk whose edges are of the parents A and B in turn, from one of A's. Where direction
// matters, it goes along those of A and against those of B.
type cycle []int32

// cycles splits the edges that only one of two tours has into AB-cycles, at random where there is a choice.
func (p *Problem) cycles(a, b links, rng *rand.Rand) (all []cycle) {
	w := walk{symmetric: p.symmetric, unused: [2]links{p.without(a, b), p.without(b, a)}, rng: rng}
	w.reached = slices.Repeat([][2]int32{{none, none}}, p.cities)
	for start := range int32(p.cities) {
		for w.unused[0][start][after] != none {
			all = w.from(start, all)
		}
	}
	return all
}

// has reports whether a city's two neighbours include one, which must be on a side if direction matters.
func (p *Problem) has(ends [2]int32, side int, end int32) bool {
	return end == ends[side] || p.symmetric && end == ends[1-side]
}

// without returns the edges of one tour that another lacks.
func (p *Problem) without(own, other links) links {
	rest := slices.Clone(own)
	for city, ends := range own {
		for side, end := range ends {
			if p.has(other[city], side, end) {
				rest[city][side] = none
			}
		}
	}
	return rest
}

// A walk uses up the edges of two parents. Its step i is along an edge of parent i mod 2.
type walk struct {
	symmetric bool
	unused    [2]links
	path      []int32
	reached   [][2]int32 // by city and parent: the step of the path that leaves it by that parent's edge
	rng       *rand.Rand
}

// from walks until it is back at its start, and cuts out each cycle as that closes.
func (w *walk) from(city int32, found []cycle) []cycle {
	for {
		parent := len(w.path) % 2
		if first := w.reached[city][parent]; first != none {
			found = append(found, w.cut(int(first)))
			if len(w.path) == 0 {
				return found
			}
		}
		w.reached[city][parent] = int32(len(w.path))
		w.path = append(w.path, city)
		city = w.step(city, parent)
	}
}

// cut removes the end of the path, from a step on.
func (w *walk) cut(first int) cycle {
	for i, city := range w.path[first:] {
		w.reached[city][(first+i)%2] = none
	}
	closed := w.path[first:]
	w.path = w.path[:first]
	return slices.Concat(closed[first%2:], closed[:first%2])
}

// step uses up one of a parent's edges at a city, and returns its other end.
func (w *walk) step(city int32, parent int) int32 {
	unused, side := w.unused[parent], after-parent
	if w.symmetric {
		side = w.rng.IntN(2)
		if unused[city][side] == none {
			side = 1 - side
		}
	}
	next := unused[city][side]
	unused[city][side], unused[next][1-side] = none, none
	return next
}
