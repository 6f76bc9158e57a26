package topology_test

import (
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Cells are numbered row by row, and the edges of a torus wrap around.
func ExampleTorus() {
	t := topology.Torus{Width: 4, Height: 3}
	fmt.Println(t.Len(), t.Neighbours(0), t.Neighbours(5))
	// Output: 12 [1 3 4 8] [1 4 6 9]
}

// The more links a topology has, the fewer of them lie between two cells.
func ExampleParse() {
	for _, spec := range []string{"ring:36", "torus:6x6", "moore:6x6", "complete:36"} {
		t, err := topology.Parse(spec, 1)
		if err != nil {
			log.Fatal(err)
		}
		shape := topology.Measure(t)
		fmt.Printf("%s has %d links and a diameter of %d\n", spec, shape.Links, shape.Diameter)
	}
	// Output:
	// ring:36 has 36 links and a diameter of 18
	// torus:6x6 has 72 links and a diameter of 6
	// moore:6x6 has 144 links and a diameter of 3
	// complete:36 has 630 links and a diameter of 1
}
