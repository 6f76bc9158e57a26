package agents

import (
	"math/rand/v2"
	"sort"
)

// A Selection prepares to choose parents among the agents of a cell's
// neighbourhood, and returns the way to draw one. If it returns nil, the operator in
// [RoleSelection] chooses them.
type Selection func(c *Cell, pool []Agent) Draw

// ByOperator is the [Selection] that leaves every choice to the operator in [RoleSelection].
func ByOperator(*Cell, []Agent) Draw { return nil }

// A Draw returns the index of a parent.
type Draw func(rng *rand.Rand) int

// Roulette draws each index with a probability in proportion to its fitness,
// which must not be negative. If all are zero, it draws uniformly.
func Roulette(fitness []float64) Draw {
	wheel, total := make([]float64, len(fitness)), 0.0
	for i, f := range fitness {
		total += f
		wheel[i] = total
	}
	return func(rng *rand.Rand) int {
		if total == 0 {
			return rng.IntN(len(wheel))
		}
		spin := rng.Float64() * total
		return sort.Search(len(wheel)-1, func(i int) bool { return wheel[i] > spin })
	}
}

// Tournament draws two of n indices, with replacement, and returns the second
// only if compare puts it before the first.
func Tournament(n int, compare func(i, j int) int) Draw {
	return func(rng *rand.Rand) int {
		i, j := rng.IntN(n), rng.IntN(n)
		if compare(j, i) < 0 {
			return j
		}
		return i
	}
}
