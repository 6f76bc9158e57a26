package flow

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// A load is a flow as the steps on each arc, for an operator to work on.
type load struct {
	*Problem
	flow   []int64
	prices []float64 // by arc, and kept up to date; empty until they are needed
}

var loadPool = sync.Pool{New: func() any { return new(load) }}

// newLoad returns the empty flow. The caller must free it.
func (p *Problem) newLoad() *load {
	l := loadPool.Get().(*load)
	l.Problem = p
	l.flow = append(l.flow[:0], make([]int64, len(p.Arcs))...)
	l.prices = l.prices[:0]
	return l
}

// loadOf returns the flow of some paths. The caller must free it.
func (p *Problem) loadOf(list []Path) *load {
	l := p.newLoad()
	for _, path := range list {
		l.push(path.Arcs, p.steps(path.Flow))
	}
	return l
}

func (l *load) free() {
	l.Problem = nil
	loadPool.Put(l)
}

func (l *load) carried(arc int32) int64 { return l.flow[arc] }

// spare returns the capacity of an arc that neither direction uses.
func (l *load) spare(arc int32) int64 { return l.Capacities[arc] - l.flow[arc] - l.flow[l.twin[arc]] }

// occupy adds steps to arcs, whatever flows the other way.
func (l *load) occupy(arcs []int32, steps int64) {
	for _, arc := range arcs {
		l.flow[arc] += steps
	}
	l.reprice(arcs)
}

// The residual network is what can be done to a flow. Going against an arc's
// flow takes that back, and saves its cost.

// room returns the steps that can be pushed along an arc at its price.
func (l *load) room(arc int32) int64 {
	if against := l.flow[l.twin[arc]]; against > 0 {
		return against
	}
	return l.spare(arc)
}

// residual returns the [paths.Cost] of the residual network.
func (l *load) residual() paths.Cost {
	if len(l.prices) == 0 {
		l.priceAll()
	}
	return paths.Listed(l.prices)
}

// priceAll is price for each arc, in two quicker passes.
func (l *load) priceAll() {
	l.prices = append(l.prices, l.Costs...)
	prices := l.prices
	capacities := l.Capacities[:len(l.flow)]
	for arc, flow := range l.flow {
		if flow >= capacities[arc] {
			prices[arc] = math.Inf(1)
		}
	}
	for arc, flow := range l.flow {
		if flow > 0 {
			twin := l.twin[arc]
			prices[twin] = -l.Costs[twin]
		}
	}
}

// reprice follows a change to the flow on some arcs.
func (l *load) reprice(arcs []int32) {
	if len(l.prices) == 0 {
		return
	}
	for _, arc := range arcs {
		l.prices[arc] = l.price(arc)
		l.prices[l.twin[arc]] = l.price(l.twin[arc])
	}
}

// price returns an arc's cost in the residual network.
func (l *load) price(arc int32) float64 {
	switch {
	case l.flow[l.twin[arc]] > 0:
		return -l.Costs[arc]
	case l.flow[arc] < l.Capacities[arc]:
		return l.Costs[arc]
	}
	return math.Inf(1)
}

// push adds steps to arcs, by first taking back what flows the other way.
func (l *load) push(arcs []int32, steps int64) {
	for _, arc := range arcs {
		back := min(steps, l.flow[l.twin[arc]])
		l.flow[l.twin[arc]] -= back
		l.flow[arc] += steps - back
	}
	l.reprice(arcs)
}

// least returns the smallest value of f among arcs.
func least(arcs []int32, f func(arc int32) int64) int64 {
	steps := int64(math.MaxInt64)
	for _, arc := range arcs {
		steps = min(steps, f(arc))
	}
	return steps
}

// walk follows the flow at random from one end to the other, and returns nil if
// there is none. Flow that it finds going round in a circle is removed.
func (l *load) walk(rng *rand.Rand) []int32 {
	var arcs []int32
	position := paths.NewMarks(l.graph.Len())
	defer position.Free()
	for at := l.graph.Source; at != l.graph.Target; {
		var next int32
		choices := 0
		for arc, end := l.graph.Out(at); arc < end; arc++ {
			if l.flow[arc] > 0 {
				choices++
				if choices == 1 || rng.IntN(choices) == 0 {
					next = arc
				}
			}
		}
		if choices == 0 {
			return nil
		}
		arcs = append(arcs, next)
		at = l.Arcs[next].To
		// The mark of a node in a circle that was removed is stale.
		if i := int(position.Get(at)); i >= 0 && i < len(arcs) && l.graph.NodeAt(arcs, i) == at {
			l.occupy(arcs[i:], -least(arcs[i:], l.carried))
			arcs = arcs[:i]
		}
		position.Set(at, int32(len(arcs)))
	}
	return arcs
}

// decompose is split with the cheapest path first.
func (l *load) decompose(earlier []Path, rng *rand.Rand) []Path {
	return l.cheapestFirst(l.split(earlier, rng))
}

// split empties the load into paths. It fills the earlier ones in order as far as the load allows, and walks the rest.
func (l *load) split(earlier []Path, rng *rand.Rand) []Path {
	l.prices = l.prices[:0]
	var list []Path
	take := func(arcs []int32) {
		if steps := least(arcs, l.carried); steps > 0 {
			l.occupy(arcs, -steps)
			list = append(list, Path{arcs, l.Units(steps)})
		}
	}
	for _, path := range earlier {
		take(path.Arcs)
	}
	for arcs := l.walk(rng); arcs != nil; arcs = l.walk(rng) {
		take(arcs)
	}
	return list
}

func (p *Problem) cheapestFirst(list []Path) []Path {
	type priced struct {
		Path
		cost float64
	}
	sorted := make([]priced, len(list))
	for i, path := range list {
		sorted[i] = priced{path, p.unitCost(path.Arcs)}
	}
	slices.SortStableFunc(sorted, func(a, b priced) int { return cmp.Compare(a.cost, b.cost) })
	for i, s := range sorted {
		list[i] = s.Path
	}
	return list
}
