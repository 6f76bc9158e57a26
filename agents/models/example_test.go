package models_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/models"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A blinker in Conway's Game of Life turns from a row into a column.
func Example() {
	stock := models.Operators()
	specs := stock.Specs()
	life := specs[slices.IndexFunc(specs, func(s operators.Spec) bool { return s.Name == "life" })]

	// The model has one field, which is 1 for a living cell.
	first := slices.Repeat([]operators.Values{{0}}, 25)
	for _, cell := range []int{11, 12, 13} {
		first[cell] = operators.Values{1}
	}

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Moore{Width: 5, Height: 5},
		Algorithm: agents.Model{Spec: life}.Algorithm(agents.Sync),
		Operators: map[string]operators.Choice{agents.RoleModel: {Name: life.Name}},
		Providers: []operators.Provider{stock},
		Initial:   first,
		Limits:    runtime.Limits{Generations: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	for row := range slices.Chunk(result.States, 5) {
		fmt.Println(slices.Concat(row...))
	}
	// Output:
	// [0 0 0 0 0]
	// [0 0 1 0 0]
	// [0 0 1 0 0]
	// [0 0 1 0 0]
	// [0 0 0 0 0]
}
