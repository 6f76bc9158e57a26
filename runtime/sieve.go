package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A sieve keeps a host from reporting scored individuals that could make no difference to the observer.
type sieve struct{ best pareto.Set } // of those that the host has reported

// sift removes from a round those that an earlier generation has matched, and those that another of the round beats.
// Ties within a generation stay, since the observer looks for them.
func (s *sieve) sift(r *round) {
	before := s.best
	var scored []operators.Individual
	for _, d := range r.details {
		if d != nil {
			scored = append(scored, d.scored...)
		}
	}
	s.best = before.With(scored...)
	isNew := func(p operators.Point) bool { return has(s.best, p) && !has(before, p) }
	for _, d := range r.details {
		if d == nil {
			continue
		}
		kept := 0
		for i, ind := range d.scored {
			if slices.ContainsFunc(ind.Score, isNew) {
				d.scored[kept], d.seeds[kept] = ind, d.seeds[i]
				kept++
			}
		}
		d.scored, d.seeds = d.scored[:kept], d.seeds[:kept]
	}
}

func has(s pareto.Set, p operators.Point) bool {
	_, ok := slices.BinarySearchFunc(s, p, func(s pareto.Solution, p operators.Point) int { return s.Compare(p) })
	return ok
}
