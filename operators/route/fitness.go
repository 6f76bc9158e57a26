package route

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Sums returns the sum of each criterion along a route.
func (p *Problem) Sums(route []int32) []float64 {
	sums := make([]float64, p.criteria)
	for i := range sums {
		for _, arc := range route {
			sums[i] += p.Cost(i, arc)
		}
		sums[i] = network.Round(sums[i])
	}
	return sums
}

// Violation returns how far a route with the given [Problem.Sums] is beyond the
// limits: the total of its excesses, each as a share of its limit or, if that
// is smaller, of an average arc's cost.
func (p *Problem) Violation(sums []float64) float64 {
	var violation float64
	for i, l := range p.Limits {
		criterion := len(p.Minimize) + i
		if sums[criterion] > l.Max {
			violation += (sums[criterion] - l.Max) / max(l.Max, p.means[criterion])
		}
	}
	return violation
}

func (p *Problem) score(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
	sums := p.Sums(p.Route(g))
	return operators.Score{{Objectives: sums[:len(p.Minimize)], Violation: p.Violation(sums)}}, nil
}
