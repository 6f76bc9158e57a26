package route

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// problem reads links given as "from,to,cost" between spaces.
func problem(t *testing.T, links string, dir network.Direction, from, to string, enc operators.Encoding) *Problem {
	t.Helper()
	net, err := network.Read("net", strings.NewReader("from,to,cost\n"+strings.ReplaceAll(links, " ", "\n")), network.Options{Direction: dir})
	if err != nil {
		t.Fatal(err)
	}
	p, err := New(net, Query{From: from, To: to, Minimize: []string{"cost"}}, enc)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// arcs returns the arcs along nodes with one-letter names.
func (p *Problem) arcs(nodes string) (arcs []int32) {
	for i := range len(nodes) - 1 {
		arc, _ := p.Between(int32(slices.Index(p.Nodes, nodes[i:i+1])), int32(slices.Index(p.Nodes, nodes[i+1:i+2])))
		arcs = append(arcs, arc)
	}
	return arcs
}

func (p *Problem) spell(g operators.Genome) string { return strings.Join(p.Names(p.Route(g)), "") }

func TestPriorityDecoding(t *testing.T) {
	for _, c := range []struct {
		name, links string
		priorities  []int32
		route       string
		cost        float64
	}{
		{"the example in section 4.2 of the paper", "1,2,1 1,3,1 2,3,1 2,4,1 3,4,1", []int32{1, 2, 0, 3}, "124", 2},
		{"backs out of a dead end", "1,2,1 2,3,1 1,4,5", []int32{0, 3, 2, 1}, "14", 5},
		{"takes the cheapest parallel arc", "1,4,5 1,4,3 1,4,4", []int32{0, 1}, "14", 3},
	} {
		p := problem(t, c.links, network.Directed, "1", "4", operators.Permutation)
		g := operators.Genome{Ints: c.priorities}
		if score, _ := p.score(g, nil); p.spell(g) != c.route || score[0].Objectives[0] != c.cost {
			t.Errorf("%s: got %s at %v, want %s at %v", c.name, p.spell(g), score, c.route, c.cost)
		}
	}
}

// The example is from section 3.3 of the MOSPEA paper.
func TestJoinCutsLoops(t *testing.T) {
	p := problem(t, "1,2,1 2,7,1 7,3,1 3,4,1 4,6,1 6,7,1 7,8,1 8,9,1 8,4,1 6,9,1", network.Directed, "1", "9", Path)
	for walk, want := range map[string]string{"127346789": "12789", "12734678469": "1278469"} {
		if got := p.spell(p.Join(p.arcs(walk[:4]), p.arcs(walk[3:]))); got != want {
			t.Errorf("%s became %s, want %s", walk, got, want)
		}
	}
}

func TestCheckPath(t *testing.T) {
	p := problem(t, "s,a,1 a,b,1 b,t,1 a,t,1", network.Undirected, "s", "t", Path)
	for want, genes := range map[string][]int32{
		"ends at node b":                 p.arcs("sab"),
		"visits node a twice":            p.arcs("sabat"),
		"not an arc that leaves node s":  p.arcs("at"),
		"gene 0 is -1, which is not an ": {-1},
	} {
		if err := p.checkPath(operators.Genome{Ints: genes}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", genes, err, want)
		}
	}
}

func TestCrossovers(t *testing.T) {
	p := problem(t, "s,a,1 s,b,1 a,m,1 b,m,1 m,c,1 m,d,1 c,t,1 d,t,1", network.Directed, "s", "t", Path)
	borrow := p.detour(operators.Params{"span": 8, "reach": 8}).borrow
	for _, c := range []struct {
		cross operators.Crossover
		want  []string
	}{
		{p.sharedNodes, []string{"samdt", "sbmct", "sbmdt"}},
		{borrow, []string{"samdt", "sbmct"}},
	} {
		var got []string
		for seed := range uint64(50) {
			got = append(got, p.spell(c.cross([]operators.Genome{{Ints: p.arcs("samct")}, {Ints: p.arcs("sbmdt")}}, operators.NewRand(seed))))
		}
		if slices.Sort(got); !slices.Equal(slices.Compact(got), c.want) {
			t.Errorf("the children are %v, want %v", slices.Compact(got), c.want)
		}
	}
}

func TestShortcutIsBounded(t *testing.T) {
	// The link from s to t is the shortest route, and only a search from
	// source to target would find it. The way by x is a local improvement.
	p := problem(t, "s,a,5 a,b,5 b,c,5 c,t,5 s,t,1 s,x,1 x,y,1 y,b,1", network.Directed, "s", "t", Path)
	for reach, want := range map[int]string{256: "sxybct", 2: "sabct"} {
		if got := p.spell(operators.Genome{Ints: p.graph.Straighten(p.arcs("sabct"), 0, 0, reach, p.guide(nil, nil))}); got != want {
			t.Errorf("with reach %d got %s, want %s", reach, got, want)
		}
	}
}

// drawProblem draws a small network with zones, loops, and parallel, free and
// closed links.
func drawProblem(t *rapid.T) (*network.Network, *Problem) {
	n := rapid.IntRange(1, 12).Draw(t, "nodes")
	net := &network.Network{Directed: rapid.Bool().Draw(t, "directed"), Columns: []network.Column{{Name: "cost"}}}
	for i := range n {
		net.Nodes = append(net.Nodes, network.Node{Name: strconv.Itoa(i), Zone: rapid.IntRange(0, 7).Draw(t, "zone") == 7})
	}
	rng := operators.NewRand(rapid.Uint64().Draw(t, "links"))
	for range 3 * n {
		net.Links = append(net.Links, network.Link{From: rng.IntN(n), To: rng.IntN(n)})
		net.Columns[0].Values = append(net.Columns[0].Values, []float64{0, 1, 2, 3, 5, 8, math.Inf(1)}[rng.IntN(7)])
	}
	p, err := New(net, Query{From: "0", To: strconv.Itoa(n - 1), Minimize: []string{"cost"}}, Path)
	if errors.Is(err, network.ErrUnreachable) {
		t.Skip()
	} else if err != nil {
		t.Fatal(err)
	}
	return net, p
}

// checkRoute recomputes a route's cost from the network alone.
func checkRoute(t *rapid.T, net *network.Network, p *Problem, g operators.Genome, score operators.Score) {
	at, cost := 0, 0.0
	for i, arc := range p.Route(g) {
		link := int(p.Arcs[arc].Link)
		l := net.Links[link]
		if l.From != at && !net.Directed {
			l.From, l.To = l.To, l.From
		}
		if l.From != at || i > 0 && net.Nodes[at].Zone {
			t.Fatalf("the route %v cannot take link %d", p.Names(p.Route(g)), link)
		}
		at, cost = l.To, cost+net.Columns[0].Values[link]
	}
	if at != len(net.Nodes)-1 || math.IsInf(cost, 0) || cost != score[0].Objectives[0] {
		t.Fatalf("the route ends at %d and costs %v, but scored %v", at, cost, score)
	}
}

func TestContract(t *testing.T) {
	for _, spec := range Operators().Specs()[1:] {
		t.Run(spec.Name, testenv.Property(func(t *rapid.T) {
			net, p := drawProblem(t)
			encoded, err := p.Encode()
			if err != nil {
				t.Fatal(err)
			}
			s, err := Operators().Open(t.Context(), encoded, []operators.Choice{{Name: spec.Name}, {Name: Sum}})
			if err != nil {
				t.Fatal(err)
			}
			rng := operators.NewRand(rapid.Uint64().Draw(t, "seed"))
			parents := []operators.Genome{p.randomPath(rng), p.randomPath(rng)}
			before := []operators.Genome{parents[0].Clone(), parents[1].Clone()}

			call := operators.Call{Parents: parents, Seed: rng.Uint64(), Score: true}
			replies, err := s.Do(t.Context(), []operators.Call{call, call})
			if err != nil || replies[0].Err != nil {
				t.Fatal(err, replies)
			}
			if !reflect.DeepEqual(replies[0], replies[1]) || !reflect.DeepEqual(parents, before) {
				t.Fatal("the operator is not pure")
			}
			for i, g := range replies[0].Genomes {
				if err := encoded.CheckGenome(g); err != nil {
					t.Fatal(err)
				}
				checkRoute(t, net, p, g, replies[0].Scores[i])
			}
		}))
	}
}

func TestEveryPermutationDecodesToARoute(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		net, p := drawProblem(t)
		p.Encoding = operators.Permutation
		var g operators.Genome
		for _, v := range operators.NewRand(rapid.Uint64().Draw(t, "seed")).Perm(len(p.Nodes)) {
			g.Ints = append(g.Ints, int32(v))
		}
		score, _ := p.score(g, nil)
		checkRoute(t, net, p, g, score)
	})(t)
}

// The example is from section 3.3 of the MOSPEA paper. The parents share nodes 3, 6
// and 7, and it crosses them at 3.
func TestCommonNodeCrossover(t *testing.T) {
	p := problem(t, "1,2,1 2,7,1 7,3,1 3,5,1 5,6,1 6,9,1 1,3,1 3,4,1 4,6,1 6,7,1 7,8,1 8,9,1", network.Undirected, "1", "9", Path)
	a, b := operators.Genome{Ints: p.arcs("1273569")}, operators.Genome{Ints: p.arcs("1346789")}
	var got []string
	for seed := range uint64(50) {
		got = append(got, p.spell(p.commonNode([]operators.Genome{a, b}, operators.NewRand(seed)))+" "+p.spell(p.commonNode([]operators.Genome{b, a}, operators.NewRand(seed))))
	}
	slices.Sort(got)
	if want := []string{"12789 13469", "12789 13569"}; !slices.Equal(slices.Compact(got), want) {
		t.Errorf("the pairs of children are %q, want %q", slices.Compact(got), want)
	}
}

func TestRepairCutsTheLargestLoop(t *testing.T) {
	p := problem(t, "s,a,1 a,b,1 b,c,1 c,a,1 a,d,1 d,e,1 e,f,1 f,b,1 b,t,1", network.Directed, "s", "t", Path)
	if got := p.spell(p.repair(p.arcs("sabcadefbt"))); got != "sabt" {
		t.Errorf("got %s, want sabt", got)
	}
}

func TestLimits(t *testing.T) {
	net, _ := network.Read("net", strings.NewReader("from,to,cost,fuel\ns,a,1,0.1\na,t,1,0.2\n"), network.Options{})
	for limit, want := range map[float64]float64{0.3: 0, 0.2: 0.5} {
		p, err := New(net, Query{"s", "t", []string{"cost"}, []network.Limit{{Column: "fuel", Max: limit}}}, Path)
		if err != nil {
			t.Fatal(err)
		}
		if s, _ := p.score(operators.Genome{Ints: p.arcs("sat")}, nil); math.Abs(s[0].Violation-want) > 1e-9*want || len(s[0].Objectives) != 1 {
			t.Errorf("0.1 + 0.2 against a limit of %v scores %v, want a violation of %v", limit, s, want)
		}
	}
}
