package model_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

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

func TestOffsets(t *testing.T) {
	type state struct{ Offsets []float64 }
	op := model.Model[state, struct{}]{Name: "offsets", Rules: []model.Rule[state, struct{}]{
		model.Look(func(c *model.Cell[state], _ struct{}, _ *rand.Rand) {
			for i := range c.Neighbours {
				dx, dy := c.Offset(i)
				c.State.Offsets = append(c.State.Offsets, float64(c.NumberOf(i)), float64(dx), float64(dy))
			}
		}),
	}}.Operator()
	call := operators.Call{Scene: &operators.Scene{Cells: []int{4, 0, 3, 19}, States: make(operators.Values, 4)}}
	for space, want := range map[model.Space]operators.Values{
		{Width: 5, Height: 4, Wraps: true}: {9, 0, 1, 0, 3, -1, 0, 19, 0, -1},
		{Width: 5, Height: 4}:              {9, 0, -4, 0, 3, -1, 0, 19, 0, 3},
		{}:                                 {9, 0, 0, 0, 3, 0, 0, 19, 0, 0},
	} {
		replies, err := operators.Apply(t.Context(), operators.Set{op}, space.Problem(), operators.Choice{Name: "offsets"}, call)
		if err != nil || !slices.Equal(replies[0].Outcome, want) {
			t.Errorf("%+v: got %v, %v; want %v", space, replies, err, want)
		}
	}
}
