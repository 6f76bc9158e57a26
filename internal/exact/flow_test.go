package exact

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// leastCost returns the least of cost - price·flow, by linear programming.
func leastCost(t *rapid.T, p *flow.Problem, price float64) float64 {
	// Each arc has its flow and its slack as variables, and a row for its capacity.
	// Each node has two rows, for an outflow of at most and at least its inflow, each
	// with a slack too. The slacks are a first basis.
	arcs, nodes := len(p.Arcs), len(p.Nodes)
	rows := arcs + 2*nodes
	a, b, c := mat.NewDense(rows, arcs+rows, nil), make([]float64, rows), make([]float64, arcs+rows)
	basis := make([]int, rows)
	for row := range basis {
		basis[row] = arcs + row
		a.Set(row, arcs+row, 1)
		b[row] = 1e-9 * float64(1+row*row%7) // against degenerate steps
	}
	source, _ := p.Ends()
	for i, arc := range p.Arcs {
		a.Set(i, i, 1)
		b[i], c[i] = b[i]+p.Units(p.Capacities[i]), p.Costs[i]
		if arc.From == source {
			c[i] -= price
		}
		for node, sign := range map[int32]float64{arc.From: 1, arc.To: -1} {
			if node < source {
				a.Set(arcs+2*int(node), i, sign)
				a.Set(arcs+2*int(node)+1, i, -sign)
			}
		}
	}
	least, _, err := lp.Simplex(c, a, b, 1e-9, basis)
	if err != nil {
		t.Skip(err)
	}
	return least
}

func TestFlowsAgreeWithLinearProgramming(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		net := testenv.Network(t, 6, 2, "cost", "capacity")
		q := flow.Query{Cost: "cost", Capacity: "capacity", Sources: []network.Terminal{{Node: 0, Amount: math.Inf(1)}}, Sinks: []network.Terminal{{Node: 1, Amount: 9}}}
		if len(net.Nodes) > 3 {
			q.Sources, q.Sinks = append(q.Sources, network.Terminal{Node: 2, Amount: 2.5}), append(q.Sinks, network.Terminal{Node: 3, Amount: 1})
		}
		p, err := flow.New(net, q, flow.Paths)
		if errors.Is(err, network.ErrUnreachable) {
			t.Skip()
		} else if err != nil {
			t.Fatal(err)
		}
		curve, err := Flows(p)
		if err != nil || len(front.Corners(curve)) != len(curve) {
			t.Fatalf("the curve %v is not convex, or failed with %v", curve, err)
		}
		for _, price := range []float64{0.25, 2.05, 6.05, 100} {
			var got float64
			for _, corner := range curve {
				got = min(got, corner[1]+price*corner[0])
			}
			if want := leastCost(t, p, price); math.Abs(got-want) > 1e-4 {
				t.Fatalf("at the price %v the best of %v is %v, want %v", price, curve, got, want)
			}
		}
	})(t)
}
