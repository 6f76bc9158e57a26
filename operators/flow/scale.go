package flow

import (
	"math"
	"slices"
	"sort"
)

// widest returns the most that one path can carry.
func (p *Problem) widest(limits []float64) float64 {
	widths := slices.Compact(slices.Sorted(slices.Values(limits)))
	tooWide := sort.Search(len(widths), func(i int) bool {
		return !p.graph.Connected(func(arc int32) bool { return limits[arc] < widths[i] })
	})
	if tooWide == 0 {
		return 0
	}
	return widths[tooWide-1]
}

// quantize chooses the coarsest scale at which every capacity is whole steps, and
// sets the capacities. No flow may be greater than most. If its steps would then
// be too many for a float to count, capacities are rounded down to fewer.
func (p *Problem) quantize(limits []float64, most float64) {
	const mostSteps = 1 << 50
	steps := func(limit float64) (n float64, whole bool) {
		if limit > most {
			return math.Ceil(most * p.Scale), true
		}
		exact := float64(limit * p.Scale)
		n = math.Round(exact)
		if math.Abs(n-exact) <= exact/mostSteps {
			return n, true
		}
		return math.Floor(exact), false
	}
	fraction := func(limit float64) bool {
		_, whole := steps(limit)
		return !whole
	}

	for p.Scale = 1; most*p.Scale > mostSteps; {
		p.Scale /= 10
	}
	for 10*most*p.Scale <= mostSteps && p.Scale < 1e300 && slices.ContainsFunc(limits, fraction) {
		p.Scale *= 10
	}
	p.Capacities = make([]int64, len(limits))
	for arc, limit := range limits {
		n, whole := steps(limit)
		p.Capacities[arc] = int64(n)
		if !whole && limit-p.Units(int64(n)) > 1e-9*limit {
			p.Rounded++
		}
	}
}

// Units returns a number of steps as a flow.
func (p *Problem) Units(steps int64) float64 { return float64(steps) / p.Scale }

func (p *Problem) steps(flow float64) int64 { return int64(math.Round(flow * p.Scale)) }
