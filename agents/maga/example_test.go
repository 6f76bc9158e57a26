package maga_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// MAGA, with the paper's parameters and operators, sorts ten numbers by minimising the pairs that are out of order.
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

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 5, Height: 5},
		Algorithm: maga.New(maga.Paper()),
		Problem:   operators.Problem{Encoding: operators.Permutation, Length: 10, Objectives: []string{"inversions"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: permutation.Random},
			agents.RoleCompetition: {Name: permutation.Occupation},
			agents.RoleCrossover:   {Name: permutation.WeightMapping},
			agents.RoleMutation:    {Name: permutation.Insertion},
			agents.RoleLocalSearch: {Name: permutation.NeighbourBased},
			agents.RoleFitness:     {Name: "inversions"},
		},
		Providers: []operators.Provider{append(permutation.Operators(), operators.Plain(operators.Spec{Name: "inversions"}, operators.Fitness(inversions)))},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 50},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solutions[0].Genome.Ints, result.Solutions[0].Objectives)
	// Output: [0 1 2 3 4 5 6 7 8 9] [0]
}
