package network

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// Waxman returns a connected random network after Waxman (1988). Its nodes,
// named from 1, lie uniformly in the unit square. Two at distance d are linked
// with probability alpha·exp(-d/(beta·D)), where D is the greatest distance
// between any two. A draw that is not connected is thrown away.
//
// The columns are those of the MOSPEA paper: cost is uniform from 20 to 30, and
// delay from 1 to 20. A draw takes O(nodes²) time.
func Waxman(nodes int, alpha, beta float64, rng *rand.Rand) (*Network, error) {
	const mostNodes = 5000
	switch {
	case nodes < 2 || nodes > mostNodes:
		return nil, fmt.Errorf("--nodes must be from 2 to %d, not %d", mostNodes, nodes)
	case !(alpha > 0 && alpha <= 1):
		return nil, fmt.Errorf("--alpha must be above 0 and at most 1, not %v", alpha)
	case !(beta > 0):
		return nil, fmt.Errorf("--beta must be above 0, not %v", beta)
	}
	draws := min(max(1e8/(nodes*nodes), 4), 1000) // a few seconds' worth
	for range draws {
		n := &Network{Name: "waxman", Nodes: numberedNodes(nodes), Links: waxmanLinks(nodes, alpha, beta, rng)}
		if n.connected() {
			n.Columns = []Column{n.uniform("cost", 20, 30, rng), n.uniform("delay", 1, 20, rng)}
			return n, nil
		}
	}
	return nil, fmt.Errorf("none of %d draws was connected; raise --alpha or --beta", draws)
}

func waxmanLinks(nodes int, alpha, beta float64, rng *rand.Rand) []Link {
	x, y := make([]float64, nodes), make([]float64, nodes)
	distance := func(u, v int) float64 { return math.Hypot(x[u]-x[v], y[u]-y[v]) }
	var greatest float64
	for u := range nodes {
		x[u], y[u] = rng.Float64(), rng.Float64()
		for v := range u {
			greatest = max(greatest, distance(u, v))
		}
	}
	var links []Link
	for u := range nodes {
		for v := u + 1; v < nodes; v++ {
			if rng.Float64() < alpha*math.Exp(-distance(u, v)/(beta*greatest)) {
				links = append(links, Link{From: u, To: v})
			}
		}
	}
	return links
}

// uniform returns a column of numbers from low to high, to two decimals.
func (n *Network) uniform(name string, low, high int, rng *rand.Rand) Column {
	c := Column{Name: name, Values: make([]float64, len(n.Links))}
	for i := range c.Values {
		c.Values[i] = float64(100*low+rng.IntN(100*(high-low)+1)) / 100
	}
	return c
}

func (n *Network) connected() bool {
	g := simple.NewUndirectedGraph()
	for _, l := range n.Links {
		g.SetEdge(simple.Edge{F: simple.Node(l.From), T: simple.Node(l.To)})
	}
	return g.Nodes().Len() == len(n.Nodes) && len(topo.ConnectedComponents(g)) == 1
}

// Grid returns a lattice of streets, with the columns of [Waxman] but both from 1 to 20. Its nodes
// are named from 1, row by row, and each is linked to those beside, above and below it.
func Grid(width, height int, rng *rand.Rand) (*Network, error) {
	const mostNodes = 10_000_000
	if width < 1 || height < 1 || width > mostNodes/height || width*height < 2 {
		return nil, fmt.Errorf("--width and --height must give from 2 to %d nodes, and %d by %d does not", mostNodes, width, height)
	}
	n := &Network{Name: "grid", Nodes: numberedNodes(width * height)}
	for node := range n.Nodes {
		if (node+1)%width != 0 {
			n.Links = append(n.Links, Link{From: node, To: node + 1})
		}
		if node+width < len(n.Nodes) {
			n.Links = append(n.Links, Link{From: node, To: node + width})
		}
	}
	n.Columns = []Column{n.uniform("cost", 1, 20, rng), n.uniform("delay", 1, 20, rng)}
	return n, nil
}
