package reals_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// The operators keep to each variable's bounds and scale, and to whole numbers and choices.
func Example() {
	problem := operators.Problem{Encoding: operators.Reals, Length: 3, Variables: []operators.Variable{
		{Name: "rate", Min: 1e-5, Max: 1, Log: true},
		{Name: "layers", Min: 1, Max: 8, Integer: true},
		{Name: "activation", Choices: []string{"relu", "tanh"}},
	}}
	replies, err := operators.Apply(context.Background(), reals.Operators(), problem,
		operators.Choice{Name: reals.Random}, operators.Call{Seed: 1}, operators.Call{Seed: 2}, operators.Call{Seed: 3})
	if err != nil {
		log.Fatal(err)
	}
	for _, reply := range replies {
		g := reply.Genomes[0]
		fmt.Printf("rate %.1e, layers %v, %s\n", problem.Value(g, "rate"), problem.Value(g, "layers"), problem.Choice(g, "activation"))
	}
	// Output:
	// rate 3.0e-01, layers 5, tanh
	// rate 7.9e-02, layers 5, tanh
	// rate 2.1e-05, layers 7, relu
}
