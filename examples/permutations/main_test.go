package main

import (
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
)

func TestPlugin(t *testing.T) { plugintest.Test(t, ".", sample.All()...) }

func TestOrder(t *testing.T) {
	got := fillInOrder([]int32{0, 1, 2, 3, 4, 5, 6, 7, 8}, []int32{8, 2, 6, 7, 1, 5, 4, 0, 3}, 3, 7)
	if want := []int32{2, 7, 1, 3, 4, 5, 6, 0, 8}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Parents that are one tour leave no other edges to take.
func TestEdgeRecombinationKeepsEdges(t *testing.T) {
	parents := []operators.Genome{{Ints: []int32{0, 2, 4, 1, 3}}, {Ints: []int32{1, 4, 2, 0, 3}}}
	for seed := range uint64(20) {
		got := edgeRecombination(operators.Problem{}, parents, struct{}{}, operators.NewRand(seed)).Ints
		if !slices.Equal(got, parents[0].Ints) && !slices.Equal(got, []int32{0, 3, 1, 4, 2}) {
			t.Fatalf("%v is another tour", got)
		}
	}
}
