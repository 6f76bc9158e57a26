package moead

import "gonum.org/v1/gonum/stat/combin"

// direction returns that of one of some cells, as a share for each objective.
//
// Directions are points of Das and Dennis's lattice on the simplex, the coarsest that has enough of them. Cells take them
// at even steps along a path that winds through the lattice, so that near numbers have near directions.
func direction(cell, cells, objectives int) []float64 {
	if objectives == 2 {
		share := float64(cell) / float64(cells-1)
		return []float64{share, 1 - share}
	}
	parts := 1
	for points(parts, objectives) < cells {
		parts++
	}
	index := cell * (points(parts, objectives) - 1) / (cells - 1)

	shares, left := make([]float64, objectives), parts
	for k := range objectives - 1 {
		own, after := 0, objectives-k-1
		for index >= points(left-own, after) {
			index -= points(left-own, after)
			own++
		}
		left -= own
		if own%2 == 1 { // the path runs back through every other row
			index = points(left, after) - 1 - index
		}
		shares[k] = float64(own) / float64(parts)
	}
	shares[objectives-1] = float64(left) / float64(parts)
	return shares
}

// points counts the ways to share some parts out between some objectives.
func points(parts, objectives int) int { return combin.Binomial(parts+objectives-1, objectives-1) }
