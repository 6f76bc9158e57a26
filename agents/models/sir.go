package models

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators/model"
)

type person struct {
	Health string `categories:"susceptible,infected,recovered" colours:"#c6e0f2,#d55e00,#009e73"`
}

type sirParams struct {
	Infection float64 `default:"0.25" min:"0" max:"1" doc:"the probability that an infection crosses a link in a generation"`
	Recovery  float64 `default:"0.2" min:"0" max:"1" doc:"the probability that it ends with a generation; at 1 the model is bond percolation"`
	Infected  int     `default:"3" min:"0" max:"1e7" doc:"how many cells are infected at first"`
}

var sir = model.Model[person, sirParams]{
	Name: "sir", Doc: "an epidemic that leaves immunity, until nobody is infected", Topology: "torus:64x64", Generations: 10_000,
	First: seedInfection,
	Rules: []model.Rule[person, sirParams]{model.Look(catchOrRecover)},
	Measures: []model.Measure[person]{
		model.Share("susceptible", "the share of cells that have not been infected", is("susceptible")),
		model.Share("infected", "the share of cells that are infected", is("infected")),
		model.Share("recovered", "the share of cells that have recovered", is("recovered")),
	},
	Stop: func(w *model.World[person], _ sirParams) bool { return w.Count(is("infected")) == 0 },
}

func is(health string) func(person) bool {
	return func(p person) bool { return p.Health == health }
}

func seedInfection(w *model.World[person], p sirParams, rng *rand.Rand) {
	for _, cell := range rng.Perm(len(w.Cells))[:min(p.Infected, len(w.Cells))] {
		w.Cells[cell].Health = "infected"
	}
}

func catchOrRecover(c *model.Cell[person], p sirParams, rng *rand.Rand) {
	switch c.State.Health {
	case "susceptible":
		for _, other := range c.Neighbours {
			if other.Health == "infected" && rng.Float64() < p.Infection {
				c.State.Health = "infected"
			}
		}
	case "infected":
		if rng.Float64() < p.Recovery {
			c.State.Health = "recovered"
		}
	}
}
