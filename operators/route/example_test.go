package route_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// A query on a network is a problem, for which the operators make and score routes.
func Example() {
	const file = `from,to,km,toll
A,B,4,0
B,D,5,0
A,C,2,3
C,D,3,3
`
	net, err := network.Read("roads.csv", strings.NewReader(file), network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := route.New(net, route.Query{From: "A", To: "D", Minimize: []string{"km", "toll"}}, route.Path)
	if err != nil {
		log.Fatal(err)
	}
	encoded, err := problem.Encode() // as runs and plugins take it
	if err != nil {
		log.Fatal(err)
	}

	replies, err := operators.Apply(context.Background(), route.Operators(), encoded, operators.Choice{Name: route.RandomPath}, operators.Call{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	arcs := problem.Route(replies[0].Genomes[0])
	fmt.Println(problem.Names(arcs), problem.Sums(arcs))
	// Output: [A B D] [9 0]
}
