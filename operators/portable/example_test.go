package portable_test

import (
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/operators/portable"
)

// Rastrigin's function, with the same last digit on every processor.
func Example() {
	rastrigin := func(x float64) float64 {
		// The conversions keep a compiler from fusing a product with the sum.
		return 10 + float64(x*x) - float64(10*portable.Cos(2*math.Pi*x))
	}
	fmt.Println(rastrigin(0.3))
	// Output: 13.180169943749473
}
