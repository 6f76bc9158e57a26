package route

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A fork is where two routes part and meet again: one takes its arcs from
// ownStart up to ownEnd, and the other those from otherStart up to otherEnd.
type fork struct{ ownStart, ownEnd, otherStart, otherEnd int }

// forks returns the forks of two routes, in order.
func (p *Problem) forks(own, other []int32) []fork {
	position := p.graph.Positions(own)
	defer position.Free()
	var forks []fork
	var f fork
	for f.otherEnd = 1; f.otherEnd <= len(other); f.otherEnd++ {
		f.ownEnd = int(position.Get(p.graph.NodeAt(other, f.otherEnd)))
		if f.ownEnd <= f.ownStart {
			continue
		}
		if !slices.Equal(own[f.ownStart:f.ownEnd], other[f.otherStart:f.otherEnd]) {
			forks = append(forks, f)
		}
		f.ownStart, f.otherStart = f.ownEnd, f.otherEnd
	}
	return forks
}

// splice returns own with other's arcs from the start of one fork to the end
// of the same or a later one.
func (p *Problem) splice(own, other []int32, first, last fork) operators.Genome {
	return p.Join(own[:first.ownStart], other[first.otherStart:last.otherEnd], own[last.ownEnd:])
}

// sharedNodes gives the first parent the second's stretch between two random
// nodes that they share.
func (p *Problem) sharedNodes(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	own, other := parents[0].Ints, parents[1].Ints
	forks := p.forks(own, other)
	if len(forks) == 0 {
		return parents[0]
	}
	a, b := rng.IntN(len(forks)), rng.IntN(len(forks))
	return p.splice(own, other, forks[min(a, b)], forks[max(a, b)])
}

// borrow gives the first parent the second's side of one fork. Where that
// would make it a copy of the second, it takes a detour instead. A winner
// therefore never fills the lattice with itself, and routes in other corridors
// get the time to become better than it.
func (d detour) borrow(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	own, other := parents[0].Ints, parents[1].Ints
	forks := d.forks(own, other)
	if len(forks) < 2 {
		return d.mutate(parents[0], rng)
	}
	f := forks[rng.IntN(len(forks))]
	return d.splice(own, other, f, f)
}
