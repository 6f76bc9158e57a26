package models

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators/model"
)

type player struct {
	Strategy string  `categories:"C,D" doc:"to cooperate or to defect"`
	Payoff   float64 `doc:"from one game with each neighbour"`
}

type dilemmaParams struct {
	B         float64 `default:"1.85" min:"0" max:"1e6" doc:"what a defector earns from a cooperator, from whom a cooperator earns 1"`
	Self      bool    `default:"true" doc:"whether a cell also plays itself"`
	Defectors float64 `default:"0.1" min:"0" max:"1" doc:"the probability that a cell defects at first"`
}

var dilemma = model.Model[player, dilemmaParams]{
	Name: "dilemma", Doc: "the spatial prisoner's dilemma of Nowak and May", Topology: "moore:100x100",
	First:    scatterDefectors,
	Fresh:    playGames,
	Rules:    []model.Rule[player, dilemmaParams]{model.Look(imitate)},
	Measures: []model.Measure[player]{model.Share("cooperators", "the share of cells that cooperate", cooperates)},
}

func cooperates(p player) bool { return p.Strategy == "C" }

func scatterDefectors(w *model.World[player], p dilemmaParams, rng *rand.Rand) {
	for i := range w.Cells {
		if rng.Float64() < p.Defectors {
			w.Cells[i].Strategy = "D"
		}
	}
}

func playGames(c *model.Cell[player], p dilemmaParams) {
	c.State.Payoff = float64(c.Count(cooperates))
	if !cooperates(c.State) {
		c.State.Payoff *= p.B
	} else if p.Self {
		c.State.Payoff++
	}
}

// imitate breaks a tie in favour of the cell itself, and then of the lower number.
func imitate(c *model.Cell[player], _ dilemmaParams, _ *rand.Rand) {
	best := c.State
	for _, other := range c.Neighbours {
		if other.Payoff > best.Payoff {
			best = other
		}
	}
	c.State.Strategy = best.Strategy
}
