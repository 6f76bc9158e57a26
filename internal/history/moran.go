package history

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// moransI returns Moran's I of a value for each cell, with a weight of 1 on each link. It is
// near 1 if neighbours are alike, near 0 if they are unrelated, and NaN if all values are equal.
func moransI(g topology.Graph, values []float64) float64 {
	least, most := slices.Min(values), slices.Max(values)
	if least == most {
		return math.NaN()
	}
	// Scaled, so that no square overflows or vanishes.
	z, mean := make([]float64, len(values)), 0.0
	for cell, v := range values {
		z[cell] = (v/2 - least/2) / (most/2 - least/2)
		mean += z[cell]
	}
	mean /= float64(len(z))
	var products, squares, weights float64
	for cell, near := range g {
		for _, other := range near {
			products += float64((z[cell] - mean) * (z[other] - mean))
		}
		squares += float64((z[cell] - mean) * (z[cell] - mean))
		weights += float64(len(near))
	}
	return float64(len(z)) / weights * products / squares
}
