package flow

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// problem reads links given as "from,to,cost,capacity" between spaces, for a flow from
// s to t.
func problem(t *testing.T, links string, enc operators.Encoding) (*Problem, error) {
	t.Helper()
	net, err := network.Read("net", strings.NewReader("from,to,cost,capacity\n"+strings.ReplaceAll(links, " ", "\n")), network.Options{Direction: network.Directed})
	if err != nil {
		t.Fatal(err)
	}
	end := func(name string) []network.Terminal {
		return []network.Terminal{{Node: net.Node(name), Amount: math.Inf(1)}}
	}
	return New(net, Query{end("s"), end("t"), "cost", "capacity"}, enc)
}

func (p *Problem) spell(g operators.Genome) (text string) {
	score, _ := p.score(g, nil)
	for i, path := range p.Paths(g) {
		text += fmt.Sprintf("%s:%v%v ", strings.Join(p.Names(path), ""), path.Flow, score[i].Objectives)
	}
	return text
}

// In bridge the cheapest path, by a and b, blocks both paths of the greatest flow.
const bridge = "s,a,1,2 s,b,5,2 a,b,1,2 a,t,6,2 b,t,1,2"

func TestPathGrowth(t *testing.T) {
	for _, c := range []struct {
		name, links string
		priorities  []int32 // in the order in which the nodes are first named
		want        string
	}{
		{"each path gives a point", bridge, []int32{0, 2, 1, 3}, "sat:2[-2 14] sbt:2[-4 26] "},
		{"flow is never taken back", bridge, []int32{0, 3, 2, 1}, "sabt:2[-2 6] "},
		{"a dead end is left", "s,a,1,9 s,t,2,3", []int32{0, 2, 1}, "st:3[-3 6] "},
		{"the cheaper of parallel arcs is first", "s,t,5,1 s,t,2,3", []int32{0, 1}, "st:3[-3 6] st:1[-4 11] "},
		{"decimals fill a link exactly", "s,a,1,0.3 a,t,0,0.1 a,t,0,0.2 a,t,9,5", []int32{0, 1, 2}, "sat:0.1[-0.1 0.1] sat:0.2[-0.3 0.3] "},
		{"a huge way round leaves small links whole", "s,t,1,0.333 s,t,2,1e12 s,a,1,1 a,b,1,1 b,c,1,1", []int32{0, 4, 1, 2, 3}, "st:0.333[-0.333 0.333] st:1e+12[-1.000000000000333e+12 2e+12] "},
		{"huge capacities stand for none", "s,a,1,1e30 a,b,1,inf b,t,1,0.25", []int32{0, 1, 2, 3}, "sabt:0.25[-0.25 0.75] "},
	} {
		p, err := problem(t, c.links, operators.Permutation)
		if err != nil {
			t.Fatal(err)
		}
		if got := p.spell(operators.Genome{Ints: c.priorities}); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestRandomFlowTakesFlowBack(t *testing.T) {
	p, _ := problem(t, bridge, Paths)
	for seed := range uint64(50) {
		if got, want := p.spell(p.randomFlow(operators.NewRand(seed))), "sbt:2[-2 12] sat:2[-4 26] "; got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}

func TestCheckPaths(t *testing.T) {
	p, _ := problem(t, bridge, Paths)
	g := p.randomFlow(operators.NewRand(1))
	for want, bad := range map[string]operators.Genome{
		"past its capacity":       {Ints: g.Ints, Reals: []float64{2, 3}},
		"path 1 has no flow":      {Ints: g.Ints, Reals: []float64{2, -1}},
		"path 0 has no flow":      {Ints: g.Ints, Reals: []float64{1e300, 1}},
		"not an arc that leaves":  {Ints: g.Ints[1:], Reals: g.Reals},
		"one or more whole paths": {Ints: g.Ints[:len(g.Ints)-1], Reals: g.Reals},
		"whole paths":             {},
	} {
		if err := p.checkPaths(bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for links, want := range map[string]string{
		"s,t,-1,1":              "net:2: cost is -1; negative values are not supported",
		"s,a,1,inf a,t,1,inf":   "a path has unlimited capacity",
		"s,a,1,0 a,t,1,1":       "no route with capacity",
		"s,a,inf,1 a,t,1,1":     "no route with capacity",
		"t,s,1,1":               "no route with capacity",
		"s,t,1,1 s,t,1,unknown": "net:3: capacity is",
	} {
		if _, err := problem(t, links, Paths); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", links, err, want)
		}
	}
}
