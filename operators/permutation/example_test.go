package permutation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
)

// The order crossover keeps a random segment of the first parent, and has the other genes in the order of the second.
func Example() {
	problem := operators.Problem{Encoding: operators.Permutation, Length: 8}
	parents := []operators.Genome{
		{Ints: []int32{0, 1, 2, 3, 4, 5, 6, 7}},
		{Ints: []int32{7, 6, 5, 4, 3, 2, 1, 0}},
	}
	replies, err := operators.Apply(context.Background(), permutation.Operators(), problem,
		operators.Choice{Name: permutation.Order}, operators.Call{Parents: parents, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(replies[0].Genomes[0].Ints)
	// Output: [7 6 3 2 4 5 1 0]
}
