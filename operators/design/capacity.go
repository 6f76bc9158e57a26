package design

import (
	"math"
	"sort"

	"github.com/vicinity-evo/vicinity/operators/network"
)

const sizeBits = 2

// Sizes is the number of sizes that a link with modules can have.
const Sizes = 1 << sizeBits

// A Built is a link of a design.
type Built struct {
	Link           int32 // an index into the problem's links
	Capacity, Flow float64
	Cost           float64 // without amplifiers
}

// Size returns a link as it is built for a flow. Size 0 has the cheapest modules
// that give more capacity than the flow. Each further size has the cheapest that
// more than double the spare capacity, and so halve the delay.
func (p *Problem) Size(link int32, flow float64, size int) Built {
	l := &p.Links[link]
	var modules network.Module
	if len(l.Modules) > 0 {
		// Three modules of 0.1 add up to a little more than 0.3, and are full all the same.
		missing, rounding := flow-l.Capacity, float64(1e-10*flow)
		modules = p.ladders[link].above(missing + rounding)
		for range size {
			modules = p.ladders[link].above(2*modules.Capacity - missing + rounding)
		}
	}
	return Built{link, l.Capacity + modules.Capacity, flow, l.Cost + modules.Cost + float64(l.UnitCost*flow)}
}

// Overloaded reports whether the flow reaches the capacity, which makes the
// delay infinite.
func (b Built) Overloaded() bool { return b.Flow >= b.Capacity }

// Queue returns the link's flow times its delay, 1/(capacity - flow). A design's
// mean delay is the sum of these over the sum of the flows.
func (b Built) Queue() float64 { return b.Flow / (b.Capacity - b.Flow) }

// A ladder holds the first combinations of some modules that are worth buying:
// each is the cheapest that has more capacity than the one before.
type ladder struct {
	rungs []network.Module
	bulk  network.Module // the module that costs least for its capacity
}

func newLadder(modules []network.Module) ladder {
	const rungs = 256
	l := ladder{make([]network.Module, 1, rungs), modules[0]}
	base := make([]int, len(modules)) // by module: the rung to add it to
	for len(l.rungs) < rungs {
		top, next := l.rungs[len(l.rungs)-1], network.Module{Cost: math.Inf(1)}
		for i, m := range modules {
			for base[i] < len(l.rungs)-1 && l.rungs[base[i]].Capacity+m.Capacity <= top.Capacity {
				base[i]++
			}
			sum := network.Module{Capacity: l.rungs[base[i]].Capacity + m.Capacity, Cost: l.rungs[base[i]].Cost + m.Cost}
			if sum.Cost < next.Cost || sum.Cost == next.Cost && sum.Capacity > next.Capacity {
				next = sum
			}
		}
		l.rungs = append(l.rungs, next)
	}
	for _, m := range modules {
		if m.Cost/m.Capacity < l.bulk.Cost/l.bulk.Capacity {
			l.bulk = m
		}
	}
	return l
}

// above returns the cheapest modules that have more than a capacity. What is
// beyond the last rung is bought in bulk.
func (l ladder) above(capacity float64) network.Module {
	last := len(l.rungs) - 1
	n := max(math.Floor((capacity-l.rungs[last].Capacity)/l.bulk.Capacity)+1, 0)
	bought := float64(n * l.bulk.Capacity)
	rung := l.rungs[sort.Search(last, func(i int) bool { return l.rungs[i].Capacity+bought > capacity })]
	return network.Module{Capacity: rung.Capacity + bought, Cost: rung.Cost + float64(n*l.bulk.Cost)}
}
