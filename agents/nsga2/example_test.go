package nsga2_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/nsga2"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// NSGA-II finds the front of Schaffer's problem, which runs from (0, 4) to (4, 0).
func Example() {
	schaffer := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		x := g.Reals[0]
		return operators.Cost(x*x, (x-2)*(x-2)), nil
	}
	problem := operators.Problem{Encoding: operators.Reals, Length: 1, Min: -10, Max: 10, Objectives: []string{"f1", "f2"}}
	cells := topology.Complete(12)

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  cells,
		Algorithm: nsga2.Definition().New(agents.Setup{Problem: problem, Cells: cells.Len()}),
		Problem:   problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: reals.Random},
			agents.RoleCrossover:   {Name: reals.SBX},
			agents.RoleMutation:    {Name: reals.Polynomial},
			agents.RoleFitness:     {Name: "schaffer"},
		},
		Providers: []operators.Provider{append(reals.Operators(), operators.Plain(operators.Spec{Name: "schaffer"}, operators.Fitness(schaffer)))},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 60},
	})
	if err != nil {
		log.Fatal(err)
	}
	first, last := result.Solutions[0], result.Solutions[len(result.Solutions)-1]
	fmt.Printf("from %.1f to %.1f\n", first.Objectives, last.Objectives)
	// Output: from [0.0 4.0] to [4.0 0.0]
}
