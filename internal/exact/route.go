package exact

import (
	"container/heap"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// The work after which label setting gives up.
const (
	maxLabels      = 1_000_000
	maxComparisons = 500_000_000
)

// A label is a route from the source to a node.
type label struct {
	node  int32
	sums  []float64 // by criterion
	bound []float64 // the least that they can be at the target
}

// Routes returns the front of the routes that keep the limits, which is empty if
// none does. It is Martins's label setting, with each criterion's distance to the
// target as a bound on what a label can become.
func Routes(p *route.Problem) ([][]float64, error) {
	objectives := len(p.Minimize)
	togo := make([][]float64, objectives+len(p.Limits))
	for i := range togo {
		togo[i] = distances(p, i)
	}
	var (
		open                = &queue[*label]{less: func(a, b *label) bool { return slices.Compare(a.bound, b.bound) < 0 }}
		settled             = make([][][]float64, len(p.Nodes))
		arrived             [][]float64
		front               pareto.Set
		labels, comparisons int
	)
	covered := func(by [][]float64, v []float64) bool {
		for _, u := range slices.Backward(by) {
			comparisons++
			if noWorse(u, v) {
				return true
			}
		}
		return false
	}
	useless := func(l *label) bool { return covered(arrived, l.bound) || covered(settled[l.node], l.sums) }
	offer := func(node int32, sums []float64) {
		l := &label{node, sums, make([]float64, len(sums))}
		for i, sum := range sums {
			l.bound[i] = sum + togo[i][node]
		}
		for i, limit := range p.Limits {
			if l.bound[objectives+i] > limit.Max*(1+1e-9) {
				return
			}
		}
		if !math.IsInf(l.bound[0], 1) && !useless(l) {
			heap.Push(open, l)
			labels++
		}
	}

	offer(p.Source, make([]float64, len(togo)))
	for open.Len() > 0 {
		if labels > maxLabels || comparisons > maxComparisons {
			return nil, fmt.Errorf("%w for label setting, which stops at a million labels or 500 million comparisons", errEffort)
		}
		l := heap.Pop(open).(*label)
		if useless(l) {
			continue
		}
		settled[l.node] = append(settled[l.node], l.sums)
		if l.node == p.Target {
			rounded := make([]float64, len(l.sums))
			for i, sum := range l.sums {
				rounded[i] = network.Round(sum)
			}
			if p.Violation(rounded) == 0 {
				arrived = append(arrived, l.sums[:objectives])
				front = front.With(point(rounded[:objectives]...))
			}
		}
		for arc, end := p.Out(l.node); arc < end; arc++ {
			sums := slices.Clone(l.sums)
			for i := range sums {
				sums[i] += p.Cost(i, arc)
			}
			offer(p.Arcs[arc].To, sums)
		}
	}
	return front.Objectives(), nil
}

// noWorse reports whether each value of u is at most that of v, which may be longer.
func noWorse(u, v []float64) bool {
	for i, x := range u {
		if x > v[i] {
			return false
		}
	}
	return true
}
