package priga

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/vicinity-evo/vicinity/internal/dev/testcells"
	"github.com/vicinity-evo/vicinity/operators"
)

// Flows run from 10 to 30 and costs from 100 to 500. The first chromosome's points
// have a fitness of 0 + 1 and 1 + 0.5, and the others' 0.5 + 0 and 0 + 0.25.
func TestWheelFollowsProcedure4(t *testing.T) {
	population := []operators.Individual{testcells.Individual(0, -10, 100), testcells.Individual(1, -20, 500), testcells.Individual(2, -10, 400)}
	population[0].Score = slices.Concat(population[0].Score, operators.Cost(-30, 300))
	for _, local := range []bool{false, true} {
		got := testcells.Shares(New(Config{LocalExtremes: local}).Protocols, population)
		if want := []float64{1.25 / 2, 0.5 / 2, 0.25 / 2}; !floats.EqualApprox(got, want, 0.015) {
			t.Errorf("local extremes %v: the shares are %v, want %v", local, got, want)
		}
	}
}

func TestWheelWithoutRangeOrFeasibility(t *testing.T) {
	population := []operators.Individual{testcells.Individual(0, 1, 1), testcells.Individual(1, 1, 1), testcells.Individual(2, 1, 1)}
	population[0].Score[0].Violation = 1
	if got, want := testcells.Shares(New(Config{}).Protocols, population), []float64{0, 0.5, 0.5}; got[0] != 0 || !floats.EqualApprox(got, want, 0.015) {
		t.Errorf("the shares are %v, want %v", got, want)
	}
}
