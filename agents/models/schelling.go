package models

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators/model"
)

type home struct {
	Group   string  `categories:"vacant,blue,orange" colours:"#ffffff,#0072b2,#e69f00" doc:"who lives there"`
	Alike   float64 `min:"0" max:"1" doc:"the share of the resident's neighbours that are of its group"`
	Unhappy bool    `doc:"whether that is too few"`
}

type schellingParams struct {
	Density float64 `default:"0.7" min:"0" max:"1" doc:"the probability that a place has a resident"`
	Wanted  float64 `default:"0.6" min:"0" max:"1" doc:"the least share of alike neighbours with which a resident stays"`
}

var schelling = model.Model[home, schellingParams]{
	Name: "schelling", Doc: "Schelling's segregation, by moves to neighbouring places, until all are happy",
	Topology: "moore:50x50", Generations: 60,
	First: settle,
	Fresh: assess,
	Rules: []model.Rule[home, schellingParams]{model.Gathering(moveIfUnhappy)},
	Measures: []model.Measure[home]{
		{Name: "alike", Doc: "the mean share of a resident's neighbours that are of its group", Of: meanAlike},
		{Name: "unhappy", Doc: "the share of residents that want to move", Of: shareUnhappy},
	},
	Stop: func(w *model.World[home], _ schellingParams) bool { return w.Count(isUnhappy) == 0 },
}

func isOccupied(h home) bool { return h.Group != "vacant" }

func isUnhappy(h home) bool { return h.Unhappy }

func settle(w *model.World[home], p schellingParams, rng *rand.Rand) {
	for i := range w.Cells {
		if rng.Float64() < p.Density {
			w.Cells[i].Group = []string{"blue", "orange"}[rng.IntN(2)]
		}
	}
}

// assess counts a resident without neighbours as one among its own.
func assess(c *model.Cell[home], p schellingParams) {
	c.State = home{Group: c.State.Group}
	if !isOccupied(c.State) {
		return
	}
	c.State.Alike = 1
	if around := c.Count(isOccupied); around > 0 {
		alike := c.Count(func(h home) bool { return h.Group == c.State.Group })
		c.State.Alike = float64(alike) / float64(around)
	}
	c.State.Unhappy = c.State.Alike < p.Wanted
}

func moveIfUnhappy(c *model.Cell[home], p schellingParams, rng *rand.Rand) {
	assess(c, p) // since others have moved
	if !c.State.Unhappy {
		return
	}
	for _, i := range rng.Perm(len(c.Neighbours)) {
		if place := &c.Neighbours[i]; !isOccupied(*place) {
			c.State, *place = *place, c.State
			return
		}
	}
}

func meanAlike(w *model.World[home]) float64 {
	sum := 0.0
	for _, h := range w.Cells {
		sum += h.Alike
	}
	return sum / float64(w.Count(isOccupied))
}

func shareUnhappy(w *model.World[home]) float64 {
	return float64(w.Count(isUnhappy)) / float64(w.Count(isOccupied))
}
