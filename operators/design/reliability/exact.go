package reliability

import (
	"math/bits"
	"slices"
	"sync"
)

// Exact returns the reliability, or false if that would take more than about
// effort steps. The problem is #P-hard, but sparse graphs are quick.
//
// It takes in the nodes one by one. Those that still have links to come are the
// frontier, and all that matters of the links so far is how they partition it.
// So it keeps the probability of each partition.
func (g Graph) Exact(effort int) (reliability float64, ok bool) {
	incident := make([][]Link, g.Nodes) // each with its own node as From
	degree := make([]int, g.Nodes)
	for _, l := range g.Links {
		degree[l.From]++
		degree[l.To]++
	}
	room := make([]Link, 2*len(g.Links))
	for v, d := range degree {
		incident[v], room = room[:0:d], room[d:]
	}
	for _, l := range g.Links {
		incident[l.From] = append(incident[l.From], l)
		incident[l.To] = append(incident[l.To], Link{l.To, l.From, l.P})
	}

	f := frontier{incident: incident, left: degree, slot: slices.Repeat([]int{-1}, g.Nodes)}
	spare := spareDistributions.Get().(*[2]distribution)
	defer spareDistributions.Put(spare)
	states, next := &spare[0], &spare[1]
	states.reset(1)
	states.add(apart, 1)
	for taken := 1; taken <= g.Nodes; taken++ {
		if taken > 1 && len(f.nodes) == 0 {
			return 0, true // the rest is not linked to these
		}
		if len(f.nodes) == slots {
			return 0, false
		}
		v := f.takeNext()
		for _, l := range incident[v] {
			if f.slot[l.To] < 0 {
				continue
			}
			effort -= len(states.list)
			if effort < 0 {
				return 0, false
			}
			f.left[v]--
			f.left[l.To]--
			// A node whose last link this is leaves the frontier.
			leaving := make([]int, 0, 2)
			for _, end := range []int32{l.To, v} {
				if f.left[end] == 0 && (end != v || taken < g.Nodes) {
					leaving = append(leaving, f.release(end))
				}
			}
			next.reset(2 * len(states.list))
			for _, s := range states.list {
				next.addWithout(leaving, s.partition.merge(f.slot[v], f.slot[l.To]), float64(s.probability*l.P))
				next.addWithout(leaving, s.partition, float64(s.probability*(1-l.P)))
			}
			states, next = next, states
		}
		if len(incident[v]) == 0 && g.Nodes > 1 {
			return 0, true
		}
	}
	for _, s := range states.list {
		reliability += s.probability
	}
	return min(reliability, 1), true
}

var spareDistributions = sync.Pool{New: func() any { return new([2]distribution) }}

// A frontier is the nodes that have been taken in and have links to come.
type frontier struct {
	incident [][]Link
	left     []int // by node: the links to come
	slot     []int // by node: its place in a partition, or -1 before it is taken
	nodes    []int32
	used     uint16 // a bit for each slot
}

// takeNext takes in the neighbour of the frontier that widens it least, or at
// first a node of fewest links.
func (f *frontier) takeNext() int32 {
	best, bestGain := int32(0), -1<<30
	if len(f.nodes) == 0 {
		best = int32(slices.Index(f.left, slices.Min(f.left)))
	}
	for _, u := range f.nodes {
		for _, l := range f.incident[u] {
			if f.slot[l.To] >= 0 {
				continue
			}
			if gain := f.gain(l.To); gain > bestGain {
				best, bestGain = l.To, gain
			}
		}
	}
	f.slot[best] = bits.TrailingZeros16(^f.used)
	f.nodes = append(f.nodes, best)
	f.used |= 1 << f.slot[best]
	return best
}

// gain counts first the nodes that v would let leave the frontier, and then its
// links into the frontier against those beyond.
func (f *frontier) gain(v int32) int {
	leaving, in, out := 0, 0, 0
	for _, l := range f.incident[v] {
		if f.slot[l.To] < 0 {
			out++
			continue
		}
		in++
		if f.left[l.To] == 1 {
			leaving++
		}
	}
	if out == 0 {
		leaving++
	}
	return leaving<<8 + in - out
}

// release takes a node out of the frontier, and returns the slot that it had.
func (f *frontier) release(v int32) int {
	f.nodes = slices.DeleteFunc(f.nodes, func(u int32) bool { return u == v })
	f.used &^= 1 << f.slot[v]
	return f.slot[v]
}
