package mospea

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testcells"
	"github.com/vicinity-evo/vicinity/operators"
)

func individuals(first int, points ...[2]float64) (list []operators.Individual) {
	for i, p := range points {
		list = append(list, testcells.Individual(first+i, p[:]...))
	}
	return list
}

func scores(points ...[2]float64) (list []operators.Score) {
	for _, p := range points {
		list = append(list, operators.Cost(p[:]...))
	}
	return list
}

func TestRanks(t *testing.T) {
	got := ranks(scores([2]float64{5, 5}, [2]float64{1, 4}, [2]float64{4, 1}, [2]float64{4, 4}, [2]float64{1, 4}, [2]float64{0, 9}, [2]float64{2, 9}))
	if want := []int{3, 1, 1, 2, 1, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The box is 12 by 16, so the radius is 10. The first two are 5 apart.
var spread = [][2]float64{{0, 16}, {3, 12}, {12, 0}}

func TestNicheCounts(t *testing.T) {
	if got, want := nicheCounts(scores(spread...)), []float64{1.5, 1.5, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, want := nicheCounts(scores(spread[0], spread[0])), []float64{2, 2}; !slices.Equal(got, want) {
		t.Errorf("with a radius of zero got %v, want %v", got, want)
	}
}

// Of the 9 pairs that can be drawn, the lone individual loses all but 1, or wins 5.
func TestTournamentPrefersEitherNiche(t *testing.T) {
	for smaller, want := range map[bool][]float64{false: {4. / 9, 4. / 9, 1. / 9}, true: {2. / 9, 2. / 9, 5. / 9}} {
		got := testcells.Shares(New(Config{SmallerNiche: smaller}).Protocols[:1], individuals(0, spread...))
		if !floats.EqualApprox(got, want, 0.015) {
			t.Errorf("smaller niche %v: the shares are %v, want %v", smaller, got, want)
		}
	}
}

func TestRecombinationKeepsTheBestOfOffspringAndExternalSet(t *testing.T) {
	parents := individuals(0, [2]float64{1, 9}, [2]float64{9, 1}, [2]float64{9, 9}, [2]float64{8, 10})
	children := individuals(10, [2]float64{20, 20}, [2]float64{5, 5}, [2]float64{30, 30}, [2]float64{6, 6})
	got := testcells.Run(New(Config{MutationRate: 1}).Protocols, 1, 1, parents, func(cell int, _ agents.Request) []operators.Individual {
		return children[cell:][:1]
	})
	if want := []int32{0, 11, 1, 13}; !slices.Equal(got, want) {
		t.Errorf("the cells hold %v, want %v", got, want)
	}
}
