package runtime_test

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

// MAGA solves a problem of your own: eight queens, one to a row and column,
// with none on another's diagonal.
func ExampleRun() {
	attacks := operators.FitnessOf(operators.Spec{Name: "attacks"}, operators.Undecoded, func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		var n float64
		for i, a := range g.Ints {
			for j, b := range g.Ints[:i] {
				if int(max(a-b, b-a)) == i-j {
					n++
				}
			}
		}
		return operators.Cost(n), nil
	})

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 6, Height: 6},
		Algorithm: maga.New(maga.Paper()),
		Problem:   operators.Problem{Encoding: operators.Permutation, Length: 8, Objectives: []string{"attacks"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: permutation.Random},
			agents.RoleCompetition: {Name: permutation.Occupation},
			agents.RoleCrossover:   {Name: permutation.WeightMapping},
			agents.RoleMutation:    {Name: permutation.Insertion},
			agents.RoleLocalSearch: {Name: permutation.NeighbourBased},
			agents.RoleFitness:     {Name: "attacks"},
		},
		Providers: []operators.Provider{append(permutation.Operators(), attacks)},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 50},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solutions[0].Genome.Ints, result.Solutions[0].Objectives)
	// Output: [4 1 5 0 6 3 7 2] [0]
}

// A protocol of your own: each cell copies its best neighbour, so the best
// individual takes over a ring at two cells a generation.
func ExampleRun_protocol() {
	copyBest := agents.Step(func(c *agents.Cell) agents.Step {
		c.Exchange("show")
		return func(c *agents.Cell) agents.Step {
			if best, ok := c.BestNeighbour(); ok && c.Beats(best, c.Agent()) {
				c.Individual = best.Individual
			}
			return nil
		}
	})

	_, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Ring(7),
		Algorithm: agents.Algorithm{Protocols: []agents.Protocol{copyBest}},
		Problem:   operators.Problem{Encoding: operators.Reals, Length: 1, Objectives: []string{"x"}},
		Operators: map[string]operators.Choice{agents.RoleInitializer: {Name: "draw"}, agents.RoleFitness: {Name: "x"}},
		Providers: []operators.Provider{operators.Set{
			operators.InitializerOf(operators.Spec{Name: "draw"}, operators.Undecoded, func(_ operators.Problem, _ struct{}, rng *rand.Rand) operators.Genome {
				return operators.Genome{Reals: []float64{rng.Float64()}}
			}),
			operators.FitnessOf(operators.Spec{Name: "x"}, operators.Undecoded, func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
				return operators.Cost(g.Reals[0]), nil
			}),
		}},
		Limits: runtime.Limits{Generations: 3},
		Observe: func(g runtime.Generation) error {
			holders := 0
			for _, ind := range g.Population {
				if ind.Score[0].Covers(g.Solutions[0].Point) {
					holders++
				}
			}
			fmt.Printf("generation %d: %d of 7\n", g.Number, holders)
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// generation 0: 1 of 7
	// generation 1: 3 of 7
	// generation 2: 5 of 7
	// generation 3: 7 of 7
}
