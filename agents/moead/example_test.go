package moead_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/moead"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Five cells share out the front of Schaffer's problem, which runs from x = 0 to x = 2. Each finds the point in its own direction.
func Example() {
	schaffer := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		x := g.Reals[0]
		return operators.Cost(x*x, (x-2)*(x-2)), nil
	}
	problem := operators.Problem{Encoding: operators.Reals, Length: 1, Min: -10, Max: 10, Objectives: []string{"f1", "f2"}}
	cells := topology.Ring(5)

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  cells,
		Algorithm: moead.Definition().New(agents.Setup{Problem: problem, Cells: cells.Len()}),
		Problem:   problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: reals.Random},
			agents.RoleCrossover:   {Name: reals.SBX},
			agents.RoleMutation:    {Name: reals.Polynomial},
			agents.RoleFitness:     {Name: "schaffer"},
		},
		Providers: []operators.Provider{append(reals.Operators(), operators.Plain(operators.Spec{Name: "schaffer"}, operators.Fitness(schaffer)))},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 150},
	})
	if err != nil {
		log.Fatal(err)
	}
	for cell, ind := range result.Population {
		fmt.Printf("cell %d: x = %.1f\n", cell, ind.Genome.Reals[0])
	}
	// Output:
	// cell 0: x = 0.0
	// cell 1: x = 0.7
	// cell 2: x = 1.0
	// cell 3: x = 1.3
	// cell 4: x = 1.9
}
