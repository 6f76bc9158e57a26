package pareto_test

import (
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A set keeps the solutions that no other dominates.
func Example() {
	var front pareto.Set
	for _, objectives := range [][]float64{{4, 4}, {1, 9}, {3, 3}, {8, 1}, {9, 2}} {
		front = front.With(operators.Individual{Score: operators.Cost(objectives...)})
	}
	fmt.Println(front.Objectives())
	// Output: [[1 9] [3 3] [8 1]]
}

func ExampleDominates() {
	fmt.Println(pareto.Dominates(operators.Cost(3, 3), operators.Cost(3, 4)))
	fmt.Println(pareto.Dominates(operators.Cost(3, 3), operators.Cost(1, 9)))
	// Output:
	// true
	// false
}
