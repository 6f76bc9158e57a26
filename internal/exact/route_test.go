package exact

import (
	"errors"
	"math"
	"reflect"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// eachRoute gives visit the sums of three columns along every route from a node to
// the last one.
func eachRoute(net *network.Network, at int, visited uint, sums [3]float64, visit func([3]float64)) {
	if at == len(net.Nodes)-1 {
		for i, sum := range sums {
			sums[i] = math.Round(10*sum) / 10
		}
		visit(sums)
		return
	}
	if visited&(1<<at) != 0 || at != 0 && net.Nodes[at].Zone {
		return
	}
	for i, l := range net.Links {
		if (l.From == at || l.To == at && !net.Directed) && !math.IsInf(net.Columns[0].Values[i], 1) {
			next := sums
			for c := range next {
				next[c] += net.Columns[c].Values[i]
			}
			eachRoute(net, l.From+l.To-at, visited|1<<at, next, visit)
		}
	}
}

func TestRoutesAgreeWithEnumeration(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		net := testenv.Network(t, 8, 3, "a", "b", "c")
		objectives, limit := rapid.IntRange(1, 3).Draw(t, "objectives"), rapid.SampledFrom([]float64{0.3, 2, 5, 100}).Draw(t, "limit")
		var front pareto.Set
		shortest := math.Inf(1)
		eachRoute(net, 0, 0, [3]float64{}, func(sums [3]float64) {
			if shortest = min(shortest, sums[0]); sums[2] <= limit {
				front = front.With(point(sums[:objectives]...))
			}
		})

		p, err := route.New(net, route.Query{
			From: "0", To: strconv.Itoa(len(net.Nodes) - 1),
			Minimize: []string{"a", "b", "c"}[:objectives], Limits: []network.Limit{{Column: "c", Max: limit}},
		}, route.Path)
		if errors.Is(err, network.ErrUnreachable) && math.IsInf(shortest, 1) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		if got := ShortestRoute(p); got != shortest {
			t.Fatalf("Dijkstra's is %v, want %v", got, shortest)
		}
		if got, err := Routes(p); err != nil || !reflect.DeepEqual(got, front.Objectives()) {
			t.Fatalf("got %v, %v, want %v", got, err, front.Objectives())
		}
	})(t)
}

// Each stage doubles the front, whose points all have one sum.
func TestRoutesGiveUp(t *testing.T) {
	const stages = 40
	net := &network.Network{Directed: true, Nodes: []network.Node{{Name: "0"}}, Columns: []network.Column{{Name: "a"}, {Name: "b"}}}
	for i := range stages {
		net.Nodes = append(net.Nodes, network.Node{Name: strconv.Itoa(i + 1)})
		net.Links = append(net.Links, network.Link{From: i, To: i + 1}, network.Link{From: i, To: i + 1})
		net.Columns[0].Values = append(net.Columns[0].Values, 0, math.Ldexp(1, i))
		net.Columns[1].Values = append(net.Columns[1].Values, math.Ldexp(1, i), 0)
	}
	p, err := route.New(net, route.Query{From: "0", To: strconv.Itoa(stages), Minimize: []string{"a", "b"}}, route.Path)
	if err != nil {
		t.Fatal(err)
	}
	if testenv.Race {
		t.Skip("the race detector makes the whole effort slow")
	}
	if _, err := Routes(p); !errors.Is(err, errEffort) {
		t.Errorf("got %v, want to give up", err)
	}
}
