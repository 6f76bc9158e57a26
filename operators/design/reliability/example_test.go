package reliability_test

import (
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design/reliability"
)

// A triangle stays connected unless two of its links fail.
func Example() {
	triangle := reliability.Graph{Nodes: 3, Links: []reliability.Link{
		{From: 0, To: 1, P: 0.9},
		{From: 1, To: 2, P: 0.9},
		{From: 2, To: 0, P: 0.9},
	}}
	if exact, ok := triangle.Exact(1000); ok {
		fmt.Printf("exactly %.3f\n", exact)
	}

	// A few samples are enough to tell that this is above a limit of 0.9.
	estimate := triangle.Decide(0.9, 100_000, 1000, operators.NewRand(1))
	fmt.Printf("at least %.3f, by %d samples\n", estimate.Lower, estimate.Samples)
	// Output:
	// exactly 0.972
	// at least 0.937, by 1024 samples
}
