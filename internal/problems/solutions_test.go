package problems_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// These tests run any algorithm in either preset on a random network, and recompute
// each reported solution from the network alone.

func writeNetwork(t *rapid.T, dir string, net *network.Network) config.Network {
	f, err := os.Create(filepath.Join(dir, "net.csv"))
	if err == nil {
		err = errors.Join(net.WriteCSV(f), f.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	direction := map[bool]network.Direction{true: network.Directed, false: network.Undirected}[net.Directed]
	return config.Network{File: config.File{Path: f.Name()}, Options: network.Options{Direction: direction}}
}

// solve also checks what holds for every problem: that a seed gives one result, and
// that the solutions are in order and do not dominate each other or the reference.
func solve(t *rapid.T, cfg config.Config) (*network.Network, result.Result) {
	cfg.Algorithm = rapid.SampledFrom([]string{"maga", "mospea", "priga", "mampc"}).Draw(t, "algorithm")
	cfg.Preset = rapid.SampledFrom([]string{config.Tuned, config.Paper}).Draw(t, "preset")
	cfg.Topology = rapid.SampledFrom([]string{"torus:3x3", "complete:5", "ring:1"}).Draw(t, "topology")
	cfg.Seed, cfg.Limits.Generations = rapid.Uint64().Draw(t, "seed"), 5
	var results [2]result.Result
	var j *job.Job
	for i, place := range []job.Placement{{Workers: 1}, {Workers: 3, BatchSize: 2}} {
		j = &job.Job{Config: cfg}
		if err := j.Prepare(t.Context(), place); errors.Is(err, network.ErrUnreachable) {
			t.Skip()
		} else if err != nil {
			t.Fatal(err)
		}
		run, err := j.Run(t.Context(), job.Observer{})
		if err != nil {
			t.Fatal(err)
		}
		results[i] = j.Result(run)
	}
	r := results[0]
	if !reflect.DeepEqual(r, results[1]) {
		t.Fatalf("one seed gave %+v and %+v", r, results[1])
	}
	if (len(r.Solutions) == 0) != (r.Nearest != nil && len(r.Nearest.Breaks) > 0) {
		t.Fatalf("the solutions are %v, and the nearest miss %v", r.Solutions, r.Nearest)
	}
	covers := func(p, q []float64, slack float64) bool {
		return slices.EqualFunc(j.Kind().Shown(p), j.Kind().Shown(q), func(a, b float64) bool { return a <= b+slack })
	}
	for i, s := range r.Solutions {
		for _, earlier := range r.Solutions[:i] {
			if earlier.Objectives[0] > s.Objectives[0] || covers(earlier.Objectives, s.Objectives, 0) || covers(s.Objectives, earlier.Objectives, 0) {
				t.Fatalf("%v comes before %v", earlier.Objectives, s.Objectives)
			}
		}
		if r.Reference == nil {
			continue
		}
		for _, exact := range r.Reference.Objectives {
			if covers(s.Objectives, exact, 0) && !covers(exact, s.Objectives, 1e-9) {
				t.Fatalf("%v beats the exact %v", s.Objectives, exact)
			}
		}
	}
	return j.Network, r
}

// drawNetwork returns a network in which a link joins its first two nodes or their
// neighbours, so that both are in its file.
func drawNetwork(t *rapid.T, nodes int, columns ...string) *network.Network {
	net := testenv.Network(t, nodes, 3, columns...)
	net.Links[0].From, net.Links[1].To = 0, 1
	return net
}

// follow returns the links along a path, by their lines where those are given.
func follow(t *rapid.T, net *network.Network, nodes []string, lines []int) (links []int) {
	if nodes[0] != "0" || nodes[len(nodes)-1] != "1" || len(slices.Compact(slices.Sorted(slices.Values(nodes)))) != len(nodes) {
		t.Fatalf("%v is not a path from 0 to 1", nodes)
	}
	for i := range len(nodes) - 1 {
		from, to := net.Node(nodes[i]), net.Node(nodes[i+1])
		for link, l := range net.Links {
			if (l.From == from && l.To == to || !net.Directed && l.From == to && l.To == from) && (lines == nil || lines[i] == l.Line) {
				links = append(links, link)
			}
		}
		if len(links) != i+1 {
			t.Fatalf("step %d of %v is not along exactly one link", i, nodes)
		}
	}
	return links
}

func value(net *network.Network, column string, link int) float64 {
	c, _ := net.Column(column)
	return c.Values[link]
}

func checkObjectives(t *rapid.T, got []float64, want ...float64) {
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Fatalf("the solution claims %v, but is %v", got, want)
	}
}

func TestRoutesHold(t *testing.T) {
	dir := t.TempDir()
	testenv.Property(func(t *rapid.T) {
		minimize := []string{"a", "b", "hops"}[:rapid.IntRange(1, 3).Draw(t, "objectives")]
		limit := rapid.SampledFrom([]float64{math.Inf(1), 6, 1}).Draw(t, "limit")
		net, r := solve(t, config.Config{
			Problem: "route", Network: writeNetwork(t, dir, drawNetwork(t, 12, "a", "b", "fuel")),
			Route: config.Route{From: "0", To: "1", Minimize: minimize, Limits: map[string]float64{"fuel": limit}},
		})
		for _, s := range r.Solutions {
			sums, fuel := make([]float64, len(minimize)), 0.0
			for _, link := range follow(t, net, s.Nodes, s.Lines) {
				for i, column := range minimize {
					sums[i] += value(net, column, link)
				}
				fuel += value(net, "fuel", link)
			}
			checkObjectives(t, s.Objectives, sums...)
			if fuel > limit+1e-9 {
				t.Fatalf("%v uses %v of %v", s.Nodes, fuel, limit)
			}
		}
	})(t)
}

func TestFlowsHold(t *testing.T) {
	dir := t.TempDir()
	testenv.Property(func(t *rapid.T) {
		net, r := solve(t, config.Config{
			Problem: "flow", Network: writeNetwork(t, dir, drawNetwork(t, 12, "cost", "capacity")),
			Flow: config.Flow{From: []string{"0"}, To: []string{"1"}},
		})
		for _, s := range r.Solutions {
			carried, total, cost := make([]float64, len(net.Links)), 0.0, 0.0
			for _, path := range s.Paths {
				total += path.Flow
				for _, link := range follow(t, net, path.Nodes, path.Lines) {
					cost += path.Flow * value(net, "cost", link)
					carried[link] += path.Flow
					if path.Flow <= 0 || carried[link] > value(net, "capacity", link)+1e-9 {
						t.Fatalf("link %d carries %v in %v", link, carried[link], s.Paths)
					}
				}
			}
			checkObjectives(t, s.Objectives, total, cost)
		}
		if exact := r.Reference.Objectives; r.Preset == config.Tuned && r.Solutions[len(r.Solutions)-1].Objectives[0] != exact[len(exact)-1][0] {
			t.Fatalf("the greatest flow of %v is not reached", exact)
		}
	})(t)
}

// connectedChance is the reliability of links, by trying each as working and as failed.
func connectedChance(part []int, links []network.Link, p float64) float64 {
	if slices.Max(part) == slices.Min(part) {
		return 1
	} else if len(links) == 0 {
		return 0
	}
	joined := slices.Clone(part)
	for v := range joined {
		if joined[v] == part[links[0].From] {
			joined[v] = part[links[0].To]
		}
	}
	return p*connectedChance(joined, links[1:], p) + (1-p)*connectedChance(part, links[1:], p)
}

// shortestFlows routes one unit from node 0 to each other node, by Bellman and Ford.
func shortestFlows(net *network.Network, built []int) map[int]float64 {
	distance, via := slices.Repeat([]float64{math.Inf(1)}, len(net.Nodes)), make([]int, len(net.Nodes))
	root := net.Node("0")
	distance[root] = 0
	for range net.Nodes {
		for _, link := range built {
			l := net.Links[link]
			for from, to := range map[int]int{l.From: l.To, l.To: l.From} {
				if d := distance[from] + value(net, "length", link); d < distance[to] {
					distance[to], via[to] = d, link
				}
			}
		}
	}
	flows := make(map[int]float64)
	for v := range net.Nodes {
		for ; v != root; v = net.Links[via[v]].From + net.Links[via[v]].To - v {
			flows[via[v]]++
		}
	}
	return flows
}

func TestDesignsHold(t *testing.T) {
	dir := t.TempDir()
	testenv.Property(func(t *rapid.T) {
		drawn := drawNetwork(t, 5, "cost", "flow", "capacity", "length")
		drawn.Directed = false
		for i := range drawn.Links { // so that a capacity names its link, and no paths tie
			drawn.Columns[2].Values[i], drawn.Columns[3].Values[i] = float64(2+i), math.Ldexp(1, i-10)
		}
		limit := rapid.SampledFrom([]float64{0.95, 0.99, 0}).Draw(t, "limit")
		cfg := config.Config{Problem: "design", Network: writeNetwork(t, dir, drawn), Design: config.Design{LinkReliability: new(0.9), MinReliability: &limit}}
		routed := rapid.Bool().Draw(t, "routed")
		if routed {
			text := "from,to,demand\n"
			for v := range drawn.Nodes {
				if slices.ContainsFunc(drawn.Links, func(l network.Link) bool { return l.From == v || l.To == v }) {
					text += "0," + strconv.Itoa(v) + ",1\n"
				}
			}
			cfg.Design.Demands.Path = filepath.Join(dir, "demands.csv")
			if err := os.WriteFile(cfg.Design.Demands.Path, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}

		net, r := solve(t, cfg)
		for _, s := range r.Solutions {
			var (
				built              []int
				links              []network.Link
				cost, queue, total float64
			)
			for _, l := range s.Links {
				built, links = append(built, int(l.Capacity)-2), append(links, network.Link{From: net.Node(l.From), To: net.Node(l.To)})
			}
			for i, link := range built {
				flow, capacity := value(net, "flow", link), value(net, "capacity", link)
				if routed {
					flow = shortestFlows(net, built)[link]
				}
				if l := net.Links[link]; l.From != links[i].From || l.To != links[i].To || s.Links[i].Flow != flow || flow >= capacity {
					t.Fatalf("%v is not %v with a flow of %v below its capacity", s.Links[i], l, flow)
				}
				cost, queue, total = cost+value(net, "cost", link)+value(net, "length", link)*6/15, queue+flow/(capacity-flow), total+flow
			}
			checkObjectives(t, s.Objectives, cost, queue/max(total, 1e-300))
			chance := connectedChance([]int{0, 1, 2, 3, 4}[:len(net.Nodes)], links, 0.9)
			if math.Abs(s.Reliability-chance) > 1e-9 || chance < limit-1e-9 || chance == 0 {
				t.Fatalf("the reliability is %v, claimed as %v for a limit of %v", chance, s.Reliability, limit)
			}
		}
	})(t)
}
