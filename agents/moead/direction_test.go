package moead

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestDirectionsDifferAndFollowAPath(t *testing.T) {
	// With these numbers of cells, each point of the lattice has one.
	for _, c := range []struct{ cells, objectives, parts int }{{11, 2, 10}, {91, 3, 12}, {84, 4, 6}, {126, 5, 5}} {
		seen := make(map[string]bool)
		var before []float64
		for cell := range c.cells {
			d := direction(cell, c.cells, c.objectives)
			if math.Abs(floats.Sum(d)-1) > 1e-12 || slices.Min(d) < 0 || seen[fmt.Sprint(d)] {
				t.Fatalf("%+v: cell %d has %v", c, cell, d)
			}
			if before != nil && floats.Distance(d, before, 1) > 2.001/float64(c.parts) {
				t.Errorf("%+v: %v follows %v", c, d, before)
			}
			seen[fmt.Sprint(d)], before = true, d
		}
	}
}
