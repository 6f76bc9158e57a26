package network_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// Read finds the format, the delimiter and the decimal mark for itself, and says why it takes links as it does.
func ExampleRead() {
	const file = `from;to;km
Bern;Basel;95,5
Bern;Luzern;110
Basel;Luzern;101,2
`
	net, err := network.Read("roads.csv", strings.NewReader(file), network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	km, err := net.Costs("km")
	if err != nil {
		log.Fatal(err)
	}
	for i, link := range net.Links {
		fmt.Println(net.Nodes[link.From].Name, net.Nodes[link.To].Name, km.Values[i])
	}
	fmt.Printf("directed: %t, since %s\n", net.Directed, net.DirectionReason)
	// Output:
	// Bern Basel 95.5
	// Bern Luzern 110
	// Basel Luzern 101.2
	// directed: false, since 0 of 3 pairs are listed both ways
}
