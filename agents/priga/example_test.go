package priga_test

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

// The priority-based GA orders four jobs. It finds the front of their total completion time against the same weighted by urgency.
func Example() {
	durations, urgencies := []int{1, 2, 3, 4}, []int{1, 1, 9, 2}
	wait := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		var now, total, weighted int
		for _, job := range g.Ints {
			now += durations[job]
			total += now
			weighted += urgencies[job] * now
		}
		return operators.Cost(float64(total), float64(weighted)), nil
	}

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 3, Height: 3},
		Algorithm: priga.New(priga.Tuned()),
		Problem:   operators.Problem{Encoding: operators.Permutation, Length: 4, Objectives: []string{"total", "weighted"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: permutation.Random},
			agents.RoleCrossover:   {Name: permutation.PMX},
			agents.RoleMutation:    {Name: permutation.Swap},
			agents.RoleFitness:     {Name: "wait"},
		},
		Providers: []operators.Provider{append(permutation.Operators(), operators.Plain(operators.Spec{Name: "wait"}, operators.Fitness(wait)))},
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
	// [0 1 2 3] [20 78]
	// [0 2 1 3] [21 63]
	// [2 0 1 3] [23 57]
}
