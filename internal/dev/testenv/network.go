package testenv

import (
	"math"
	"strconv"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Network draws a network of 2 up to a number of nodes, named from 0, and about that
// many links for each. It has zones, loops and parallel links. The values of the
// columns include zero, decimals that floats cannot hold, and infinity in the first.
func Network(t *rapid.T, nodes, linksPerNode int, columns ...string) *network.Network {
	n := rapid.IntRange(2, nodes).Draw(t, "nodes")
	net := &network.Network{Name: "drawn", Directed: rapid.Bool().Draw(t, "directed")}
	rng := operators.NewRand(rapid.Uint64().Draw(t, "links"))
	for i := range n {
		net.Nodes = append(net.Nodes, network.Node{Name: strconv.Itoa(i), Zone: rng.IntN(10) == 0})
	}
	for range linksPerNode * n {
		net.Links = append(net.Links, network.Link{From: rng.IntN(n), To: rng.IntN(n)})
	}
	values := []float64{math.Inf(1), 0, 0.1, 0.2, 0.3, 1, 1.7, 2, 3, 5, 8}
	for _, name := range columns {
		c := network.Column{Name: name}
		for range net.Links {
			c.Values = append(c.Values, values[rng.IntN(len(values))])
		}
		net.Columns, values = append(net.Columns, c), values[len(values)-10:]
	}
	return net
}
