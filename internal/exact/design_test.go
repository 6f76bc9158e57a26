package exact

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

func TestDesignsAgreeWithEveryGenome(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		net := testenv.Network(t, 4, 2, "cost", "capacity", "flow", "length")
		q := design.Query{Cost: "cost", Capacity: "capacity", Flow: "flow", Length: "length", Amplifiers: 0.4, LinkReliability: 0.9}
		q.MinReliability = rapid.SampledFrom([]float64{0, 0.8, 0.95}).Draw(t, "limit")
		net.Directed = false
		for i := range net.Links {
			net.Columns[1].Values[i] += 3
		}
		switch rapid.IntRange(0, 2).Draw(t, "kind") {
		case 1:
			q.Types = []design.Type{{Cost: 7, Links: 4}, {Cost: 1, Links: 2}}
		case 2:
			net.Demands = []network.Demand{{From: 0, To: 1, Amount: 7}, {From: len(net.Nodes) - 1, To: 0, Amount: 2}}
			net.Modules = slices.Repeat([][]network.Module{{{Capacity: 2, Cost: 3}, {Capacity: 9, Cost: 8}}}, len(net.Links))
		}
		p, err := design.New(net, q)
		if errors.Is(err, network.ErrUnreachable) {
			t.Skip()
		}
		encoded, err := p.Encode()
		if err != nil || encoded.Length > 12 {
			t.Skip()
		}

		var best pareto.Set
		for code := range 1 << encoded.Length {
			g := operators.Genome{Ints: make([]int32, encoded.Length)}
			for i := range g.Ints {
				g.Ints[i] = int32(code >> i & 1)
			}
			d := p.Design(g)
			r, _ := p.Graph(d.Indices()).Exact(math.MaxInt)
			if d.Parts == 1 && p.Reliable(r) && !slices.ContainsFunc(d.Links, design.Built.Overloaded) && slices.Max(append(d.Excess, 0)) == 0 {
				best = best.With(point(d.Cost(), d.Delay))
			}
		}
		got, err := Designs(p)
		if want := best.Objectives(); err != nil || slices.Max(slices.Concat(front.Gaps(got, want), front.Gaps(want, got), []float64{0})) > 0 {
			t.Fatalf("got %v, %v, want %v", got, err, want)
		}
	})(t)
}
