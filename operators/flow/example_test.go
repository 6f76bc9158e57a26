package flow_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A query on a network is a problem, whose genomes are paths with their flows. The cheapest path comes first.
func Example() {
	const file = `from,to,cost,capacity
S,A,1,3
A,T,1,2
S,B,2,4
B,T,3,5
`
	net, err := network.Read("pipes.csv", strings.NewReader(file), network.Options{Direction: network.Directed})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := flow.New(net, flow.Query{
		Sources:  []network.Terminal{{Node: net.Node("S"), Amount: math.Inf(1)}},
		Sinks:    []network.Terminal{{Node: net.Node("T"), Amount: math.Inf(1)}},
		Cost:     "cost",
		Capacity: "capacity",
	}, flow.Paths)
	if err != nil {
		log.Fatal(err)
	}
	encoded, err := problem.Encode() // as runs and plugins take it
	if err != nil {
		log.Fatal(err)
	}

	replies, err := operators.Apply(context.Background(), flow.Operators(), encoded, operators.Choice{Name: flow.Random}, operators.Call{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, path := range problem.Paths(replies[0].Genomes[0]) {
		fmt.Println(problem.Names(path), "carries", path.Flow)
	}
	// Output:
	// [S A T] carries 2
	// [S B T] carries 4
}
