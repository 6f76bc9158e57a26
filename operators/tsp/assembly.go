package tsp

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// An assembly is the edge assembly crossover of Nagata and Kobayashi, "A Powerful Genetic Algorithm Using Edge Assembly
// Crossover for the Traveling Salesman Problem" (2013), in its localised form: a child is its first parent A with the
// edges of one AB-cycle exchanged, and with the subtours that this leaves joined again.
type assembly struct {
	*Problem
	children int
}

// cross assembles several children, and returns the one that is worth most.
func (x assembly) cross(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	a, b := linksOf(parents[0].Ints), linksOf(parents[1].Ints)
	cycles := x.cycles(a, b, rng)
	if len(cycles) < 2 { // the only child would be the other parent
		return parents[0]
	}
	rng.Shuffle(len(cycles), func(i, j int) { cycles[i], cycles[j] = cycles[j], cycles[i] })

	c := x.newChild()
	best, most := slices.Clone(a), math.Inf(-1)
	for _, cycle := range cycles[:min(len(cycles), x.children)] {
		c.reset(a)
		c.apply(cycle)
		c.joinSubtours()
		if worth := c.worth(a, b); worth > most {
			most = worth
			copy(best, c.links)
		}
	}
	return x.genome(x.follow(nil, best, 0))
}

// follow appends the cities of the subtour that has a given one.
func (p *Problem) follow(cities []int32, l links, start int32) []int32 {
	for last, city := l[start][before], start; ; {
		cities = append(cities, city)
		next := l[city][after]
		if next == last && p.symmetric {
			next = l[city][before]
		}
		last, city = city, next
		if city == start {
			return cities
		}
	}
}

// A child is a parent whose edges are being exchanged.
type child struct {
	*Problem
	near    [][]neighbour
	links   links
	gain    float64 // in length, over the parent
	changed []int32 // the cities whose edges may have

	subtour  []int32   // of each city
	subtours [][]int32 // the cities of each, or nil for one that has been joined to another
	listed   []int32   // the memory of those
}

func (p *Problem) newChild() *child {
	return &child{Problem: p, near: p.near(), links: make(links, p.cities), subtour: make([]int32, p.cities), listed: make([]int32, 0, p.cities)}
}

func (c *child) reset(parent links) {
	copy(c.links, parent)
	c.gain = 0
	c.changed = c.changed[:0]
}

// relink replaces a city's neighbour, which is on the given side if direction matters.
func (c *child) relink(city int32, side int, old, other int32) {
	if c.links[city][side] != old {
		side = 1 - side
	}
	c.links[city][side] = other
	c.changed = append(c.changed, city)
}

// apply replaces a cycle's edges of A by its edges of B.
func (c *child) apply(cycle cycle) {
	for i := 0; i < len(cycle); i += 2 {
		from, to := cycle[i], cycle[i+1]
		newTo, newFrom := cycle[(i+len(cycle)-1)%len(cycle)], cycle[(i+2)%len(cycle)]
		c.relink(from, after, to, newTo)
		c.relink(to, before, from, newFrom)
		c.gain += c.Distance(from, to) - c.Distance(from, newTo)
	}
}

// joinSubtours joins the smallest to another, until there is one.
func (c *child) joinSubtours() {
	c.findSubtours()
	for range len(c.subtours) - 1 {
		smallest := slices.IndexFunc(c.subtours, func(cities []int32) bool { return cities != nil })
		for i, cities := range c.subtours {
			if cities != nil && len(cities) < len(c.subtours[smallest]) {
				smallest = i
			}
		}
		cities := c.subtours[smallest]
		j := c.cheapestJoin(cities)
		c.relink(j.u, after, j.uEnd, j.v)
		c.relink(j.v, before, j.vEnd, j.u)
		c.relink(j.vEnd, after, j.v, j.uEnd)
		c.relink(j.uEnd, before, j.u, j.vEnd)
		c.gain -= j.cost

		into := c.subtour[j.v]
		for _, city := range cities {
			c.subtour[city] = into
		}
		c.subtours[into] = append(c.subtours[into], cities...)
		c.subtours[smallest] = nil
	}
}

// findSubtours relies on each having a city whose edges have changed.
func (c *child) findSubtours() {
	for _, city := range c.changed {
		c.subtour[city] = none
	}
	c.subtours, c.listed = c.subtours[:0], c.listed[:0]
	for _, start := range c.changed {
		if c.subtour[start] != none {
			continue
		}
		first := len(c.listed)
		c.listed = c.follow(c.listed, c.links, start)
		for _, city := range c.listed[first:] {
			c.subtour[city] = int32(len(c.subtours))
		}
		c.subtours = append(c.subtours, slices.Clip(c.listed[first:]))
	}
}

// A join replaces the edges from u to uEnd and from vEnd to v, of two subtours, by those from u to v and from vEnd to uEnd.
type join struct {
	u, uEnd, v, vEnd int32
	cost             float64
}

// cheapestJoin looks further only if the subtour has all the neighbours of its cities, as a cluster may. At last it
// tries every edge from one city whose own have changed.
func (c *child) cheapestJoin(cities []int32) join {
	best := join{cost: math.Inf(1)}
	own := c.subtour[cities[0]]
	for _, count := range [...]int{fewNeighbours, manyNeighbours} {
		for _, u := range cities {
			for _, v := range c.near[u][:min(count, c.cities-1)] {
				if c.subtour[v.city] != own {
					c.improveJoin(&best, u, v)
				}
			}
		}
		if !math.IsInf(best.cost, 1) {
			return best
		}
	}
	u := c.changed[slices.IndexFunc(c.changed, func(city int32) bool { return c.subtour[city] == own })]
	for v := range int32(c.cities) {
		if c.subtour[v] != own {
			c.improveJoin(&best, u, neighbour{v, c.Distance(u, v)})
		}
	}
	return best
}

// improveJoin replaces the best by any that has the edge from u to v and is cheaper.
func (c *child) improveJoin(best *join, u int32, v neighbour) {
	uEnds, vEnds := c.links[u][after:], c.links[v.city][:after]
	if c.symmetric {
		uEnds, vEnds = c.links[u][:], c.links[v.city][:]
	}
	for _, uEnd := range uEnds {
		for _, vEnd := range vEnds {
			cost := v.distance + c.Distance(vEnd, uEnd) - c.Distance(u, uEnd) - c.Distance(vEnd, v.city)
			if cost < best.cost {
				*best = join{u, uEnd, v.city, vEnd, cost}
			}
		}
	}
}

// worth is a child's gain for each step that it has taken from A towards B, since such steps use up a population's diversity.
// The paper measures that loss by the entropy of all tours, which no cell knows. A longer child is worth its loss.
func (c *child) worth(a, b links) float64 {
	const least = 0.5
	slices.Sort(c.changed)
	nearer, moved := 0, 0
	for _, city := range slices.Compact(c.changed) {
		nearer += c.shared(c.links[city], b[city]) - c.shared(a[city], b[city])
		moved += len(a[city]) - c.shared(c.links[city], a[city])
	}
	switch {
	case moved == 0:
		return math.Inf(-1)
	case c.gain <= 0:
		return c.gain
	}
	return c.gain / max(float64(nearer), least)
}

// shared returns how many of its edges a city has in two tours.
func (p *Problem) shared(own, other [2]int32) (count int) {
	for side, end := range own {
		if p.has(other, side, end) {
			count++
		}
	}
	return count
}
