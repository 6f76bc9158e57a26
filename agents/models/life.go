package models

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators/model"
)

type square struct{ Alive bool }

type lifeParams struct {
	Density float64 `default:"0.3" min:"0" max:"1" doc:"the probability that a cell is alive at first"`
}

var life = model.Model[square, lifeParams]{
	Name: "life", Doc: "Conway's Game of Life", Topology: "moore:64x64", Generations: 200,
	First:    sow,
	Rules:    []model.Rule[square, lifeParams]{model.Look(liveOrDie)},
	Measures: []model.Measure[square]{model.Share("alive", "the share of cells that are alive", isAlive)},
}

func isAlive(s square) bool { return s.Alive }

func sow(w *model.World[square], p lifeParams, rng *rand.Rand) {
	for i := range w.Cells {
		w.Cells[i].Alive = rng.Float64() < p.Density
	}
}

func liveOrDie(c *model.Cell[square], _ lifeParams, _ *rand.Rand) {
	around := c.Count(isAlive)
	c.State.Alive = around == 3 || around == 2 && c.State.Alive
}
