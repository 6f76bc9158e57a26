package mampc_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/mampc"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// MA-MPC finds the front of a knapsack of four items: the weight that is packed, against the worth that is left behind.
func Example() {
	weights, worths := []int32{1, 2, 3, 5}, []int32{5, 6, 4, 2}
	pack := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		var weight, forgone int32
		for i, taken := range g.Ints {
			weight += taken * weights[i]
			forgone += (1 - taken) * worths[i]
		}
		return operators.Cost(float64(weight), float64(forgone)), nil
	}

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 3, Height: 3},
		Algorithm: mampc.New(mampc.Tuned()),
		Problem:   operators.Problem{Encoding: operators.Bits, Length: 4, Objectives: []string{"weight", "forgone"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: bits.Random},
			agents.RoleCrossover:   {Name: bits.Diagonal},
			agents.RoleMutation:    {Name: bits.Flip},
			agents.RoleLocalSearch: {Name: bits.Flips},
			agents.RoleFitness:     {Name: "pack"},
		},
		Providers: []operators.Provider{append(bits.Operators(), operators.Plain(operators.Spec{Name: "pack"}, operators.Fitness(pack)))},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 30},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range result.Solutions {
		fmt.Println(s.Genome.Ints, s.Objectives)
	}
	// Output:
	// [0 0 0 0] [0 17]
	// [1 0 0 0] [1 12]
	// [0 1 0 0] [2 11]
	// [1 1 0 0] [3 6]
	// [1 1 1 0] [6 2]
	// [1 1 1 1] [11 0]
}
