package operators

import (
	"fmt"
	"math/rand/v2"
)

// A Selection returns the indices of pool.Count parents among pool.Individuals. One may be chosen more than once.
type Selection func(pool Pool, rng *rand.Rand) []int

// A Pool is what a [Selection] chooses from.
type Pool struct {
	// Individuals are those of a cell and of the neighbours that it has heard, in the order of their cells.
	// They must not be modified.
	Individuals []Individual
	Own         int // the index of the cell's own
	Count       int // of the parents that are wanted
}

// SelectionOf is [MutationOf] for a [Selection].
func SelectionOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, Pool, T, *rand.Rand) []int) Operator {
	return typed(spec, decode, func(p P, params T) Selection {
		return func(pool Pool, rng *rand.Rand) []int { return f(p, pool, params, rng) }
	})
}

func (Selection) kind() Kind { return KindSelection }

func (f Selection) apply(t *task) { t.reply.Selected = f(*t.call.Pool, t.rng) }

// Check returns an error unless the indices are a selection from the pool.
func (p Pool) Check(selected []int) error {
	if len(selected) != p.Count {
		return fmt.Errorf("it selected %d parents, not %d", len(selected), p.Count)
	}
	for _, i := range selected {
		if i < 0 || i >= len(p.Individuals) {
			return fmt.Errorf("it selected number %d, not one from 0 to %d", i, len(p.Individuals)-1)
		}
	}
	return nil
}
