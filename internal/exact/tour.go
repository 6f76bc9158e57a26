package exact

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// ShortestTour returns the least length of a tour, by Held and Karp's algorithm. It takes O(2ⁿn²) time,
// so the caller must limit the cities.
func ShortestTour(p *tsp.Problem) float64 {
	others := p.Cities() - 1
	home := int32(others)
	if others == 0 {
		return 0
	}
	// By set of cities and by the last of them: the shortest path from home through that set.
	least := slices.Repeat([]float64{math.Inf(1)}, others<<others)
	for first := range home {
		least[others<<first+int(first)] = p.Distance(home, first)
	}
	for at, length := range least {
		if math.IsInf(length, 1) {
			continue
		}
		visited, last := at/others, int32(at%others)
		for next := range home {
			if visited&(1<<next) == 0 {
				longer := (visited|1<<next)*others + int(next)
				least[longer] = min(least[longer], length+p.Distance(last, next))
			}
		}
	}
	shortest := math.Inf(1)
	for last, length := range least[len(least)-others:] {
		shortest = min(shortest, length+p.Distance(int32(last), home))
	}
	return network.Round(shortest)
}
