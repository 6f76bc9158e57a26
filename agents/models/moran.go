package models

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators/model"
)

type organism struct{ Mutant bool }

type moranParams struct {
	R float64 `default:"1.1" min:"0" doc:"the fitness of a mutant, where that of a resident is 1"`
}

// Under the uniform schedule each next turn falls to any cell alike, and bears offspring in proportion to the cell's
// fitness. That is the birth-death process exactly. Under another schedule it is not.
var moran = model.Model[organism, moranParams]{
	Name: "moran", Doc: "the birth-death process on a graph, from one mutant until it is fixed or lost",
	Topology: "torus:5x5", Schedule: "uniform", Generations: 1_000_000,
	First:    placeMutant,
	Rules:    []model.Rule[organism, moranParams]{model.Contest(reproduce)},
	Measures: []model.Measure[organism]{model.Share("mutants", "the share of cells that hold a mutant", isMutant)},
	Stop:     isFixedOrLost,
}

func isMutant(o organism) bool { return o.Mutant }

func placeMutant(w *model.World[organism], _ moranParams, rng *rand.Rand) {
	w.Cells[rng.IntN(len(w.Cells))].Mutant = true
}

func reproduce(parent, other *organism, p moranParams, rng *rand.Rand) {
	fitness := 1.0
	if parent.Mutant {
		fitness = p.R
	}
	if rng.Float64() < fitness/max(p.R, 1) {
		*other = *parent
	}
}

func isFixedOrLost(w *model.World[organism], _ moranParams) bool {
	mutants := w.Count(isMutant)
	return mutants == 0 || mutants == len(w.Cells)
}
