package main

import (
	"math/rand/v2"
	"testing"

	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// The bowl's lowest point lies outside the region in which the particles start, if it has no bounds.
func TestSwarmFindsTheBottomOfAnotherProblem(t *testing.T) {
	for _, bound := range []float64{5, 0} {
		state := func([]byte, struct{}) (operators.Problem, error) {
			return operators.Problem{Encoding: operators.Reals, Length: 3, Min: -bound, Max: bound, Objectives: []string{"height"}}, nil
		}
		draw := func(_ operators.Problem, _ struct{}, rng *rand.Rand) operators.Genome {
			return operators.Genome{Reals: []float64{rng.Float64(), rng.Float64(), rng.Float64()}}
		}
		bowl := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
			var sum float64
			for _, x := range g.Reals {
				sum += (x - 3) * (x - 3)
			}
			return operators.Cost(sum), nil
		}
		extension := vicinity.Extension{Algorithms: []agents.Definition{swarm}, Operators: operators.Set{
			operators.ProblemOf(operators.Spec{Name: "bowl"}, state),
			operators.InitializerOf(operators.Spec{Name: "bowl-draw", Problem: "bowl"}, operators.Undecoded, draw),
			operators.FitnessOf(operators.Spec{Name: "bowl-height", Problem: "bowl"}, operators.Undecoded, bowl),
		}}
		config := vicinity.Config{Problem: "bowl", Algorithm: "swarm", Limits: runtime.Limits{Evaluations: 15_000}}
		result, err := vicinity.Run(t.Context(), config, vicinity.Options{Extensions: []vicinity.Extension{extension}})
		if err != nil {
			t.Fatal(err)
		}
		if best := result.Solutions[0].Objectives[0]; best > 1e-12 {
			t.Errorf("with bounds of ±%v, the best is %v", bound, best)
		}
	}
}
