package nsga2

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

func agent(violation float64, objectives ...float64) agents.Agent {
	return agents.Agent{Individual: operators.Individual{Score: operators.Score{{Objectives: objectives, Violation: violation}}}}
}

func TestAFrontFollowsTheLastThatDominates(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		value := rapid.SampledFrom([]float64{0, 1, 2, 3})
		objectives := rapid.IntRange(1, 4).Draw(t, "objectives")
		var pool []agents.Agent
		for range rapid.IntRange(1, 30).Draw(t, "agents") {
			pool = append(pool, agent(max(value.Draw(t, "violation")-2, 0), rapid.SliceOfN(value, objectives, objectives).Draw(t, "point")...))
		}
		standings := rank(pool)
		for i, a := range pool {
			want := 0
			for j, other := range pool {
				if pareto.Dominates(other.Score, a.Score) {
					want = max(want, standings[j].front+1)
				}
			}
			if standings[i].front != want {
				t.Fatalf("agent %d is in front %d, not %d", i, standings[i].front, want)
			}
		}
	})(t)
}

func TestCrowding(t *testing.T) {
	standings := rank([]agents.Agent{agent(0, 1, 4), agent(0, 4, 0), agent(0, 0, 8), agent(0, 2, 3), agent(0, 9, 9)})
	far := math.Inf(1)
	if want := []standing{{0, 2./4 + 5./8}, {0, far}, {0, far}, {0, 3./4 + 4./8}, {1, far}}; !slices.Equal(standings, want) {
		t.Errorf("got %v, want %v", standings, want)
	}
	if got, want := best(standings, 3), []bool{false, true, true, true, false}; !slices.Equal(got, want) {
		t.Errorf("the best three are %v", got)
	}
}
