package bits_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
)

// The two-point crossover takes the second parent's genes between two random cuts.
func Example() {
	problem := operators.Problem{Encoding: operators.Bits, Length: 8}
	parents := []operators.Genome{
		{Ints: []int32{0, 0, 0, 0, 0, 0, 0, 0}},
		{Ints: []int32{1, 1, 1, 1, 1, 1, 1, 1}},
	}
	replies, err := operators.Apply(context.Background(), bits.Operators(), problem,
		operators.Choice{Name: bits.TwoPoint}, operators.Call{Parents: parents, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(replies[0].Genomes[0].Ints)
	// Output: [0 0 0 0 1 1 0 0]
}
