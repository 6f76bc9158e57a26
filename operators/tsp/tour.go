package tsp

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A tour is an order of the cities that is being changed.
type tour struct {
	order []int32
	place []int32 // of each city in the order
}

func newTour(order []int32) tour {
	t := tour{slices.Clone(order), make([]int32, len(order))}
	for i, city := range order {
		t.place[city] = int32(i)
	}
	return t
}

func (t tour) copyFrom(other tour) {
	copy(t.order, other.order)
	copy(t.place, other.place)
}

func (t tour) after(city int32) int32 {
	if i := int(t.place[city]) + 1; i < len(t.order) {
		return t.order[i]
	}
	return t.order[0]
}

func (t tour) before(city int32) int32 {
	if i := t.place[city]; i > 0 {
		return t.order[i-1]
	}
	return t.order[len(t.order)-1]
}

// steps returns how many lead from one city to another.
func (t tour) steps(from, to int32) int {
	steps := int(t.place[to] - t.place[from])
	if steps < 0 {
		steps += len(t.order)
	}
	return steps
}

// reverse turns around the stretch from one city to another.
func (t tour) reverse(first, last int32) {
	n, i, j := int32(len(t.order)), t.place[first], t.place[last]
	for range (t.steps(first, last) + 1) / 2 {
		t.order[i], t.order[j] = t.order[j], t.order[i]
		t.place[t.order[i]], t.place[t.order[j]] = i, j
		i++
		if i == n {
			i = 0
		}
		j--
		if j < 0 {
			j = n - 1
		}
	}
}

// flip is reverse for a tour whose direction does not matter, which can turn around the rest instead.
func (t tour) flip(first, last int32) {
	if 2*t.steps(first, last) > len(t.order) {
		first, last = t.after(last), t.before(first)
	}
	t.reverse(first, last)
}

// exchange cuts the tour after three cities, which are in its order, and lets two of the three stretches change places.
// Any two give the same tour, so the longest is left where it is.
func (t tour) exchange(a, b, c int32) {
	for t.steps(c, a) < max(t.steps(a, b), t.steps(b, c)) {
		a, b, c = b, c, a
	}
	first, second := t.after(a), t.after(b)
	t.reverse(first, b)
	t.reverse(second, c)
	t.reverse(b, second)
}

// genome returns an order from city 0 and, if direction does not matter, towards the lower of its two neighbours. So equal
// tours have equal genomes.
func (p *Problem) genome(order []int32) operators.Genome {
	start := slices.Index(order, 0)
	order = slices.Concat(order[start:], order[:start])
	if rest := order[1:]; p.symmetric && len(rest) > 1 && rest[0] > rest[len(rest)-1] {
		slices.Reverse(rest)
	}
	return operators.Genome{Ints: order}
}
