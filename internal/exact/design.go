package exact

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// The work after which enumeration gives up. A step is one set of links, or one
// way to size some of them.
const (
	maxCandidates = 20
	maxSteps      = 2_000_000
)

type enumeration struct {
	*design.Problem
	front pareto.Set
	steps int
}

// Designs returns the front of the feasible designs, which is empty if there is
// none. It tries every set of links that is reliable enough.
func Designs(p *design.Problem) ([][]float64, error) {
	var usable []int32
	for i, l := range p.Links {
		if !p.Size(int32(i), l.Flow, 0).Overloaded() {
			usable = append(usable, int32(i))
		}
	}
	e := enumeration{Problem: p}
	if e.hopeless(usable) {
		return [][]float64{}, nil
	}
	if len(usable) > maxCandidates {
		return nil, fmt.Errorf("%w for enumeration, which takes up to %d candidate links, not %d", errEffort, maxCandidates, len(usable))
	}
	e.visit(usable, 0)
	if e.steps > maxSteps {
		return nil, fmt.Errorf("%w for enumeration, which stops at two million choices of links and sizes", errEffort)
	}
	return e.front.Objectives(), nil
}

// hopeless reports whether some links are known to be too unreliable. Then so is
// every subset of them.
func (e *enumeration) hopeless(links []int32) bool {
	const effort = 1 << 20 // ample for maxCandidates
	r, ok := e.Graph(links).Exact(effort)
	return !e.Connects(links) || ok && !e.Reliable(r)
}

// visit tries some links, and each subset that keeps the first few of them.
func (e *enumeration) visit(links []int32, kept int) {
	e.steps++
	if e.steps > maxSteps || e.hopeless(links) {
		return
	}
	e.try(links)
	for i := kept; i < len(links); i++ {
		e.visit(slices.Concat(links[:i], links[i+1:]), i)
	}
}

// try offers the front each way to size the links that could be on it. The flows
// do not depend on the sizes, so each link adds to cost and delay on its own.
func (e *enumeration) try(links []int32) {
	var fixed, fixedQueue, total float64
	degrees := make([]int, len(e.Nodes))
	var choices [][]design.Built
	for i, flow := range e.Flows(links) {
		l, b := e.Links[links[i]], e.Size(links[i], flow, 0)
		if b.Overloaded() {
			return
		}
		degrees[l.From]++
		degrees[l.To]++
		fixed += l.Amplifiers
		total += flow
		if len(l.Modules) == 0 {
			fixed += b.Cost
			fixedQueue += b.Queue()
			continue
		}
		sizes := make([]design.Built, design.Sizes)
		for size := range sizes {
			sizes[size] = e.Size(links[i], flow, size)
		}
		choices = append(choices, sizes)
	}
	for v, node := range e.Nodes {
		fixed += node.Cost
		if len(e.Types) > 0 {
			t, ok := e.CheapestType(degrees[v])
			if !ok {
				return
			}
			fixed += e.Types[t].Cost
		}
	}

	partial := [][]float64{{fixed, fixedQueue}}
	for _, sizes := range choices {
		var next []operators.Individual
		for _, sums := range partial {
			for _, b := range sizes {
				next = append(next, point(sums[0]+b.Cost, sums[1]+b.Queue()))
			}
		}
		partial = pareto.Set{}.With(next...).Objectives()
		e.steps += len(next)
	}
	whole := make([]operators.Individual, len(partial))
	for i, sums := range partial {
		delay := 0.0
		if total > 0 {
			delay = network.Round(sums[1] / total)
		}
		whole[i] = point(network.Round(sums[0]), delay)
	}
	e.front = e.front.With(whole...)
}
