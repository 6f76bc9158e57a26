package tsp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// The local search uncrosses a tour of the corners of a rectangle.
func Example() {
	problem, err := tsp.FromPoints(tsp.Plane, []tsp.Point{{0, 0}, {4, 0}, {4, 3}, {0, 3}})
	if err != nil {
		log.Fatal(err)
	}
	encoded, err := problem.Encode() // as runs and plugins take it
	if err != nil {
		log.Fatal(err)
	}

	crossed := operators.Genome{Ints: []int32{0, 2, 1, 3}}
	replies, err := operators.Apply(context.Background(), tsp.Operators(), encoded,
		operators.Choice{Name: tsp.Descent}, operators.Call{Parents: []operators.Genome{crossed}})
	if err != nil {
		log.Fatal(err)
	}
	shorter := replies[0].Genomes[0]
	fmt.Println(crossed.Ints, problem.Length(crossed.Ints))
	fmt.Println(shorter.Ints, problem.Length(shorter.Ints))
	// Output:
	// [0 2 1 3] 16
	// [0 1 2 3] 14
}
