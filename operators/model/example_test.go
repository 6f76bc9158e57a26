package model_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/model"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A fire spreads from a corner of a forest, and has burnt it all when it has gone out.
func Example() {
	type tree struct {
		Stage string `categories:"green,burning,burnt"`
	}
	isBurning := func(t tree) bool { return t.Stage == "burning" }
	spread := func(c *model.Cell[tree], _ struct{}, _ *rand.Rand) {
		if isBurning(c.State) {
			c.State.Stage = "burnt"
		} else if c.State.Stage == "green" && c.Count(isBurning) > 0 {
			c.State.Stage = "burning"
		}
	}
	fire := model.Model[tree, struct{}]{
		Name:     "fire",
		First:    func(w *model.World[tree], _ struct{}, _ *rand.Rand) { w.Cells[0].Stage = "burning" },
		Rules:    []model.Rule[tree, struct{}]{model.Look(spread)},
		Measures: []model.Measure[tree]{model.Share("burnt", "", func(t tree) bool { return t.Stage == "burnt" })},
		Stop:     func(w *model.World[tree], _ struct{}) bool { return w.Count(isBurning) == 0 },
	}

	// A plugin would call plugins.Serve(fire.Operator()).
	result, err := vicinity.Run(context.Background(),
		vicinity.Config{Model: "fire", Topology: "grid:10x10", Limits: runtime.Limits{Generations: 50}},
		vicinity.Options{Extensions: []vicinity.Extension{{Operators: operators.Set{fire.Operator()}}}})
	fmt.Println(result.Generations, result.Measures["burnt"], err)
	// Output: 19 1 <nil>
}

// A wind from the west carries a cloud one column to the right in each generation, and around the edge of a torus.
func ExampleCell_Offset() {
	type sky struct {
		Cloudy bool
		Upwind int // the number of the cell that its weather comes from
	}
	blow := func(c *model.Cell[sky], _ struct{}, _ *rand.Rand) {
		for i, neighbour := range c.Neighbours {
			if dx, dy := c.Offset(i); dx == -1 && dy == 0 {
				c.State = sky{Cloudy: neighbour.Cloudy, Upwind: c.NumberOf(i)}
			}
		}
	}
	cloud := func(w *model.World[sky]) int { return slices.IndexFunc(w.Cells, func(s sky) bool { return s.Cloudy }) }
	wind := model.Model[sky, struct{}]{
		Name:  "wind",
		First: func(w *model.World[sky], _ struct{}, _ *rand.Rand) { w.Cells[2].Cloudy = true },
		Rules: []model.Rule[sky, struct{}]{model.Look(blow)},
		Measures: []model.Measure[sky]{
			{Name: "at", Of: func(w *model.World[sky]) float64 { return float64(cloud(w)) }},
			{Name: "from", Of: func(w *model.World[sky]) float64 { return float64(w.Cells[cloud(w)].Upwind) }},
		},
	}

	result, err := vicinity.Run(context.Background(),
		vicinity.Config{Model: "wind", Topology: "torus:5x5", Limits: runtime.Limits{Generations: 3}},
		vicinity.Options{Extensions: []vicinity.Extension{{Operators: operators.Set{wind.Operator()}}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the cloud has moved from cell", result.Measures["from"], "to cell", result.Measures["at"])
	// Output: the cloud has moved from cell 4 to cell 0
}
