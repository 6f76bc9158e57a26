package emas_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/emas"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Agents solve OneMax. They die and are born, and their energy stays at the 10 that each had at first.
func Example() {
	zeros := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		n := 0
		for _, bit := range g.Ints {
			n += 1 - int(bit)
		}
		return operators.Cost(float64(n)), nil
	}
	problem := operators.Problem{Encoding: operators.Bits, Length: 20, Objectives: []string{"zeros"}}
	cells := topology.Moore{Width: 5, Height: 5}

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  cells,
		Algorithm: emas.Definition().New(agents.Setup{Problem: problem, Cells: cells.Len()}),
		Problem:   problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: bits.Random},
			agents.RoleCrossover:   {Name: bits.Uniform},
			agents.RoleMutation:    {Name: bits.Flip},
			agents.RoleFitness:     {Name: "zeros"},
		},
		Providers: []operators.Provider{append(bits.Operators(), operators.Plain(operators.Spec{Name: "zeros"}, operators.Fitness(zeros)))},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 60},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solutions[0].Genome.Ints, result.Solutions[0].Objectives)

	energy, field := 0.0, result.Fields.Index("energy")
	for _, state := range result.States {
		energy += state[field]
	}
	fmt.Println("energy:", energy)
	// Output:
	// [1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1] [0]
	// energy: 250
}
