package model_test

import (
	"context"
	"fmt"
	"math/rand/v2"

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
