package design

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// square is four nodes in a ring with one diagonal, whose flow reaches its capacity.
func square(t *testing.T, change func(*network.Network, *Query)) *Problem {
	t.Helper()
	net, err := network.Read("square", strings.NewReader(`from,to,length,cost,capacity,flow
a,b,15,10,20,10
b,c,30,10,25,20
c,d,15,10,40,30
d,a,45,10,50,40
a,c,60,1,5,5`), network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	net.Nodes[0].Cost = 100
	q := Query{Cost: "cost", Capacity: "capacity", Flow: "flow", Length: "length", Amplifiers: 6.0 / 15, LinkReliability: 0.95, MinReliability: 0.95}
	change(net, &q)
	p, err := New(net, q)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func score(p *Problem, genes ...int32) operators.Point {
	s, _ := p.fitness(DefaultEffort)(operators.Genome{Ints: genes}, operators.NewRand(1))
	return s[0]
}

func TestEquations(t *testing.T) {
	p := square(t, func(*network.Network, *Query) {})
	// Nodes 100, links 40, and 105 km of amplifiers at 6 for 15. The flows over the
	// spare capacities are 1, 4, 3 and 4, for 100 in all.
	if got := score(p, 1, 1, 1, 1, 0); got.Violation != 0 || !slices.Equal(got.Objectives, []float64{182, 0.12}) {
		t.Errorf("the ring scores %v, want a feasible 182 and 0.12", got)
	}
	tree, overloaded, apart := score(p, 1, 1, 1, 0, 0).Violation, score(p, 1, 1, 1, 1, 1).Violation, score(p, 1, 0, 1, 0, 0).Violation
	if !(0 < tree && tree < overloaded && overloaded < apart) {
		t.Errorf("a tree, an overloaded link and two parts violate by %v, %v and %v", tree, overloaded, apart)
	}
}

func TestTypes(t *testing.T) {
	p := square(t, func(_ *network.Network, q *Query) {
		q.Types = []Type{{"leaf", 1, 1}, {"relay", 5, 2}, {"hub", 9, math.Inf(1)}}
	})
	ring := []int32{1, 1, 1, 1, 0}
	if got := score(p, append([]int32{0, 1, 0, 1, 1, 0, 0, 1}, ring...)...); got.Violation != 0 || got.Objectives[0] != 182+24 {
		t.Errorf("three relays and a hub score %v", got)
	}
	if got := score(p, append([]int32{0, 1, 0, 1, 1, 1, 0, 0}, ring...)...); got.Violation != 2 {
		t.Errorf("two leaves, one by its code modulo 3, score %v", got)
	}
}

func TestDemandsTakeShortestPaths(t *testing.T) {
	p := square(t, func(net *network.Network, _ *Query) {
		net.Demands = []network.Demand{{From: 0, To: 2, Amount: 1}, {From: 2, To: 0, Amount: 2}, {From: 3, To: 1, Amount: 8}}
	})
	if got, want := p.Flows([]int32{0, 1, 2, 3, 4}), []float64{3, 11, 8, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("with every link the flows are %v, want %v", got, want)
	}
	if got, want := p.Flows([]int32{0, 2, 3}), []float64{8, 3, 11}; !slices.Equal(got, want) {
		t.Errorf("without b-c and a-c the flows are %v, want %v", got, want)
	}
}

func TestLadderFindsTheCheapestModules(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		modules := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) network.Module {
			return network.Module{Capacity: float64(rapid.IntRange(1, 12).Draw(t, "capacity")), Cost: float64(rapid.IntRange(1, 20).Draw(t, "cost"))}
		}), 1, 4).Draw(t, "modules")
		l := newLadder(modules)
		least := make([]float64, 4000) // the cost of at least each capacity
		for capacity := 1; capacity < len(least); capacity++ {
			least[capacity] = math.Inf(1)
			for _, m := range modules {
				least[capacity] = min(least[capacity], least[max(capacity-int(m.Capacity), 0)]+m.Cost)
			}
			if got := l.above(float64(capacity - 1)); got.Capacity < float64(capacity) || got.Cost != least[capacity] {
				t.Fatalf("above %d is %v, want a cost of %v", capacity-1, got, least[capacity])
			}
		}
	})(t)
}

func TestFullModulesAreFullDespiteRounding(t *testing.T) {
	for capacity, flow := range map[float64]float64{0.1: 0.3, 155.52: 466.56, 622.08: 1866.24} {
		p := square(t, func(net *network.Network, q *Query) {
			net.Modules, q.Capacity = slices.Repeat([][]network.Module{{{Capacity: capacity, Cost: 1}}}, 5), ""
		})
		if got := p.Size(0, flow, 0); got.Cost != 10+4 {
			t.Errorf("a flow of three modules of %v gets %v, want four", capacity, got)
		}
	}
}

func TestSizesDoubleTheSpareCapacity(t *testing.T) {
	p := square(t, func(net *network.Network, _ *Query) {
		net.Modules = slices.Repeat([][]network.Module{{{Capacity: 10, Cost: 3}}}, 5)
	})
	for size, want := range []Built{{0, 40, 35, 16}, {0, 50, 35, 19}, {0, 70, 35, 25}, {0, 110, 35, 37}} {
		if got := p.Size(0, 35, size); got != want {
			t.Errorf("size %d is %v, want %v", size, got, want)
		}
	}
}
