package inspect

import (
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func TestComponentsAgreeWithGonum(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		n, g := &network.Network{Nodes: make([]network.Node, rapid.IntRange(1, 9).Draw(t, "nodes")), Directed: true}, simple.NewDirectedGraph()
		for i := range n.Nodes {
			g.AddNode(simple.Node(i))
		}
		node, loops, distinct := rapid.IntRange(0, len(n.Nodes)-1), 0, make(map[network.Link]bool)
		for range rapid.IntRange(0, 16).Draw(t, "links") {
			l := network.Link{From: node.Draw(t, "from"), To: node.Draw(t, "to")}
			if n.Links, distinct[l] = append(n.Links, l), true; l.From == l.To {
				loops++
			} else {
				g.SetEdge(simple.Edge{F: simple.Node(l.From), T: simple.Node(l.To)})
			}
		}
		s := Summarise(n)
		got := [4]int{s.Components, s.Strong, s.Loops, s.Parallel}
		if want := [4]int{len(topo.ConnectedComponents(graph.Undirect{G: g})), len(topo.TarjanSCC(g)), loops, len(n.Links) - len(distinct)}; got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})(t)
}
