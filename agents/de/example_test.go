package de_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/de"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Differential evolution finds the point nearest to (1, -2). It varies genomes itself, so it needs no crossover or mutation.
func Example() {
	distance := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		return operators.Cost(math.Abs(g.Reals[0]-1) + math.Abs(g.Reals[1]+2)), nil
	}
	problem := operators.Problem{Encoding: operators.Reals, Length: 2, Min: -5, Max: 5, Objectives: []string{"distance"}}
	cells := topology.Moore{Width: 4, Height: 4}

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  cells,
		Algorithm: de.Definition().New(agents.Setup{Problem: problem, Cells: cells.Len()}),
		Problem:   problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: reals.Random},
			agents.RoleFitness:     {Name: "distance"},
		},
		Providers: []operators.Provider{append(reals.Operators(), operators.Plain(operators.Spec{Name: "distance"}, operators.Fitness(distance)))},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 100},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", result.Solutions[0].Genome.Reals)
	// Output: [1.000 -2.000]
}
