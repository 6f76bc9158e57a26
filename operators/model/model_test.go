package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/model"
)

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
