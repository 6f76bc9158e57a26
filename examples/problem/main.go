// Problem solves a problem of its own through the Go API: eight queens, none of which attacks another.
package main

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/priga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// attacks counts the pairs on a diagonal. Gene i is the column of the queen in row i.
func attacks(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var pairs float64
	for i, a := range g.Ints {
		for j, b := range g.Ints[:i] {
			if rows := int32(i - j); a-b == rows || b-a == rows {
				pairs++
			}
		}
	}
	return operators.Cost(pairs), nil
}

func main() {
	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 8, Height: 8},
		Algorithm: priga.New(priga.Config{CrossoverRate: 0.5, MutationRate: 0.5}),
		Problem:   operators.Problem{Encoding: operators.Permutation, Length: 8, Objectives: []string{"attacks"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: permutation.Random}, agents.RoleCrossover: {Name: permutation.PMX},
			agents.RoleMutation: {Name: permutation.Swap}, agents.RoleFitness: {Name: "attacks"},
		},
		Providers: []operators.Provider{permutation.Operators(), operators.Set{operators.FitnessOf(operators.Spec{Name: "attacks"}, operators.Undecoded, attacks)}},
		Seed:      1, Limits: runtime.Limits{Generations: 50},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("columns", result.Solutions[0].Genome.Ints, "attacks", result.Solutions[0].Objectives[0])
}
