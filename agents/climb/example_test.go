package climb_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/climb"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A lone climber sorts ten numbers, by minimising the pairs that are out of order.
func Example() {
	inversions := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		n := 0
		for i, later := range g.Ints {
			for _, earlier := range g.Ints[:i] {
				if earlier > later {
					n++
				}
			}
		}
		return operators.Cost(float64(n)), nil
	}
	problem := operators.Problem{Encoding: operators.Permutation, Length: 10, Objectives: []string{"inversions"}}
	cells := topology.Ring(1)

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  cells,
		Algorithm: climb.Definition().New(agents.Setup{Problem: problem, Cells: cells.Len()}),
		Problem:   problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: permutation.Random},
			agents.RoleMutation:    {Name: permutation.Swap},
			agents.RoleLocalSearch: {Name: permutation.NeighbourBased},
			agents.RoleFitness:     {Name: "inversions"},
		},
		Providers: []operators.Provider{append(permutation.Operators(), operators.Plain(operators.Spec{Name: "inversions"}, operators.Fitness(inversions)))},
		Seed:      1,
		Limits:    runtime.Limits{Evaluations: 1000},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solutions[0].Genome.Ints, result.Solutions[0].Objectives)
	// Output: [0 1 2 3 4 5 6 7 8 9] [0]
}
