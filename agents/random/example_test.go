package random_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/random"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A thousand random draws do not solve OneMax on 20 bits.
func Example() {
	zeros := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		n := 0
		for _, bit := range g.Ints {
			n += 1 - int(bit)
		}
		return operators.Cost(float64(n)), nil
	}
	problem := operators.Problem{Encoding: operators.Bits, Length: 20, Objectives: []string{"zeros"}}
	cells := topology.Ring(10)

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  cells,
		Algorithm: random.Definition().New(agents.Setup{Problem: problem, Cells: cells.Len()}),
		Problem:   problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: bits.Random},
			agents.RoleFitness:     {Name: "zeros"},
		},
		Providers: []operators.Provider{append(bits.Operators(), operators.Plain(operators.Spec{Name: "zeros"}, operators.Fitness(zeros)))},
		Seed:      1,
		Limits:    runtime.Limits{Evaluations: 1000},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solutions[0].Objectives[0], "zeros after", result.Evaluations, "evaluations")
	// Output: 3 zeros after 1000 evaluations
}
