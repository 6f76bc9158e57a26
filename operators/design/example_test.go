package design_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Each gene builds one candidate link. Of these two designs, only the ring is reliable enough.
func Example() {
	const file = `from,to,cost,capacity,flow
A,B,10,8,4
B,C,20,8,4
C,A,30,8,6
`
	net, err := network.Read("candidates.csv", strings.NewReader(file), network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := design.New(net, design.Query{Cost: "cost", Capacity: "capacity", Flow: "flow", LinkReliability: 0.9, MinReliability: 0.95})
	if err != nil {
		log.Fatal(err)
	}

	judge := problem.NewJudge(design.DefaultEffort)
	for _, genes := range [][]int32{{1, 1, 0}, {1, 1, 1}} {
		point := judge.Point(operators.Genome{Ints: genes})
		fmt.Printf("%v: cost %v, delay %.2f, feasible %t\n", genes, point.Objectives[0], point.Objectives[1], point.Violation == 0)
	}
	// Output:
	// [1 1 0]: cost 30, delay 0.25, feasible false
	// [1 1 1]: cost 60, delay 0.36, feasible true
}
