package exact

import (
	"errors"
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/testenv"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// enumerate tries every route from a node to the last one.
func enumerate(net *network.Network, at int, visited uint) float64 {
	if at == len(net.Nodes)-1 {
		return 0
	}
	least := math.Inf(1)
	if visited&(1<<at) != 0 || at != 0 && net.Nodes[at].Zone {
		return least
	}
	for i, l := range net.Links {
		if l.From == at || l.To == at && !net.Directed {
			least = min(least, net.Columns[0].Values[i]+enumerate(net, l.From+l.To-at, visited|1<<at))
		}
	}
	return least
}

func TestShortestRouteAgreesWithEnumeration(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		n := rapid.IntRange(1, 7).Draw(t, "nodes")
		net := &network.Network{Directed: rapid.Bool().Draw(t, "directed"), Columns: []network.Column{{Name: "cost"}}}
		for i := range n {
			net.Nodes = append(net.Nodes, network.Node{Name: strconv.Itoa(i), Zone: rapid.IntRange(0, 5).Draw(t, "zone") == 5})
		}
		node := rapid.IntRange(0, n-1)
		for range 3 * n {
			net.Links = append(net.Links, network.Link{From: node.Draw(t, "from"), To: node.Draw(t, "to")})
			net.Columns[0].Values = append(net.Columns[0].Values, rapid.SampledFrom([]float64{3, 1, 0, 9, math.Inf(1)}).Draw(t, "cost"))
		}

		got := math.Inf(1)
		p, err := route.New(net, "0", strconv.Itoa(n-1), []string{"cost"}, route.Path)
		if err == nil {
			got = ShortestRoute(p)
		} else if !errors.Is(err, route.ErrUnreachable) {
			t.Fatal(err)
		}
		if want := enumerate(net, 0, 0); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})(t)
}

func TestGap(t *testing.T) {
	for _, c := range [][3]float64{{15, 10, 0.5}, {math.Nextafter(0.3, 1), 0.3, 0}, {0, 0, 0}, {1, 0, math.Inf(1)}} {
		if got := Gap(c[0], c[1]); got != c[2] {
			t.Errorf("Gap(%v, %v) = %v, want %v", c[0], c[1], got, c[2])
		}
	}
}
