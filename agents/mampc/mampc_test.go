package mampc

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testcells"
	"github.com/vicinity-evo/vicinity/operators"
)

// The ranks are 1, 1, 2 and 4.
func TestWheelFollowsEquation12(t *testing.T) {
	population := []operators.Individual{testcells.Individual(0, 1, 5), testcells.Individual(1, 5, 1), testcells.Individual(2, 2, 6), testcells.Individual(3, 7, 7)}
	got := testcells.Shares(New(Config{Parents: 2}).Protocols, population)
	if want := []float64{16. / 37, 16. / 37, 4. / 37, 1. / 37}; !floats.EqualApprox(got, want, 0.015) {
		t.Errorf("the shares are %v, want %v", got, want)
	}
}

func TestClimbsAfterCrossoverAndAfterMutation(t *testing.T) {
	// Each answer is named by its number. The third and the fifth are the only
	// proposals that dominate what the cell then holds.
	answers := [][]float64{{5, 5}, {4, 6}, {5, 4}, {9, 9}, {8, 8}, {8, 8}}
	var roles []string
	var from []int32
	got := testcells.Run(New(Config{Parents: 3, CrossoverRate: 1, MutationRate: 1, Climbs: 2}).Protocols, 1, 1,
		[]operators.Individual{testcells.Individual(0, 1, 1)}, func(_ int, r agents.Request) []operators.Individual {
			roles, from = append(roles, r.Role), append(from, r.Parents[0].Genome.Ints[0])
			return []operators.Individual{testcells.Individual(len(roles), answers[len(roles)-1]...)}
		})
	if want := []string{"crossover", "local-search", "local-search", "mutation", "local-search", "local-search"}; !slices.Equal(roles, want) {
		t.Errorf("the calls are %v, want %v", roles, want)
	}
	if want := []int32{0, 1, 1, 3, 4, 5}; !slices.Equal(from, want) || got[0] != 5 {
		t.Errorf("the calls are on %v and end in %v, want %v and 5", from, got, want)
	}
}
