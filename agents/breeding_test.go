package agents_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testcells"
	"github.com/vicinity-evo/vicinity/operators"
)

func uniform(_ *agents.Cell, pool []agents.Agent) agents.Draw {
	return agents.Roulette(make([]float64, len(pool)))
}

// tradeOff returns individuals of which none dominates another.
func tradeOff(n int) (list []operators.Individual) {
	for i := range n {
		list = append(list, testcells.Individual(i, float64(i), float64(n-i)))
	}
	return list
}

func TestABroodHoldsTheChildrenOfOneMating(t *testing.T) {
	population := tradeOff(12)
	calls := make([]agents.Request, len(population))
	testcells.Run([]agents.Protocol{agents.Breeding{Select: uniform, Parents: 3, CrossoverRate: 1}}, 1, 1, population,
		func(cell int, r agents.Request) []operators.Individual {
			calls[cell] = r
			return population[:1]
		})
	for cell, call := range calls {
		place := cell % 3
		first := calls[cell-place]
		if call.Seed != first.Seed || !reflect.DeepEqual(call.Parents, slices.Concat(first.Parents[place:], first.Parents[:place])) {
			t.Errorf("cell %d asks for %v, which is no sibling of %v", cell, call, first)
		}
		if cell >= 3 && call.Seed == calls[cell-3].Seed {
			t.Errorf("cell %d has the seed of another brood", cell)
		}
	}
}

func TestOnlyTheLastVariationIsScored(t *testing.T) {
	for _, mutationRate := range []float64{0, 1} {
		var drafts []bool
		testcells.Run([]agents.Protocol{agents.Breeding{Select: uniform, Parents: 2, CrossoverRate: 1, MutationRate: mutationRate}}, 1, 1, tradeOff(1),
			func(_ int, r agents.Request) []operators.Individual {
				drafts = append(drafts, r.Draft)
				return tradeOff(1)
			})
		if want := []bool{true, false}[1-int(mutationRate):]; !slices.Equal(drafts, want) {
			t.Errorf("at mutation rate %v the drafts are %v, want %v", mutationRate, drafts, want)
		}
	}
}

func TestElitismMigratesAtItsRate(t *testing.T) {
	population := append(tradeOff(2), testcells.Individual(2, 9, 9))
	if got := testcells.Shares([]agents.Protocol{agents.Elitism{}}, population); got[2] < 0.333 {
		t.Errorf("without migration the shares are %v, want each cell to keep its own", got)
	}
	if got := testcells.Shares([]agents.Protocol{agents.Elitism{Migration: 1}}, population); got[2] != 0 || got[0] < 0.48 || got[1] < 0.48 {
		t.Errorf("with migration the shares are %v, want halves of the two undominated", got)
	}
}

func TestExternalSetIsBoundedAndKeepsItsEnds(t *testing.T) {
	const n = 2 * agents.MaxExternal
	testcells.Run([]agents.Protocol{agents.Step(func(c *agents.Cell) agents.Step {
		for _, ind := range tradeOff(n) {
			c.Keep(ind)
		}
		if s := c.External(); len(s) != agents.MaxExternal || s[0].Objectives[0] != 0 || s[len(s)-1].Objectives[0] != n-1 {
			t.Errorf("the set has %d members, from %v to %v", len(s), s[0].Objectives, s[len(s)-1].Objectives)
		}
		return nil
	})}, 1, 1, tradeOff(1), nil)
}

// The second objective has the wider range, so the same difference in it counts less.
func TestWeightsDecideWhoLearns(t *testing.T) {
	population := []operators.Individual{testcells.Individual(0, 0, 1000), testcells.Individual(1, 10, 0), testcells.Individual(2, 2, 500), testcells.Individual(3, 6, 200)}
	got := testcells.Run([]agents.Protocol{agents.Weighing{}, agents.Learning{}}, 1, 1, population, func(int, agents.Request) []operators.Individual {
		return []operators.Individual{testcells.Individual(9, 3, 100)}
	})
	if want := []int32{0, 1, 9, 3}; !slices.Equal(got, want) {
		t.Errorf("the cells hold %v, want %v", got, want)
	}
}
