package tsp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// Describe lists each stop once, from the first. On roads, a path leads from each to the next.
func (in *instance) Describe(s pareto.Solution) (out result.Solution) {
	start := slices.Index(s.Genome.Ints, 0)
	order := slices.Concat(s.Genome.Ints[start:], s.Genome.Ints[:start])
	for i, city := range order {
		from, to := in.stops[city], in.stops[order[(i+1)%len(order)]]
		out.Nodes = append(out.Nodes, in.Network.Nodes[from].Name)
		if in.roads != nil && !in.roads.direct {
			out.Paths = append(out.Paths, in.leg(from, to))
		}
	}
	return out
}

func (in *instance) leg(from, to int) result.Path {
	arcs := in.roads.path(from, to)
	leg := result.Path{Nodes: []string{in.Network.Nodes[from].Name}, Lines: in.Lines(in.roads.arcs, arcs), Flow: 1}
	for _, arc := range arcs {
		leg.Nodes = append(leg.Nodes, in.Network.Nodes[in.roads.arcs[arc].To].Name)
	}
	return leg
}

var wording = problem.Wording{
	Noun:    "tour",
	Methods: map[string]string{heldKarpMethod: "Held and Karp"},
	Above: func(p *textpage.Page, r result.Result, s result.Solution) {
		const mostShown = 100
		names := r.Labelled(closed(s.Nodes)...)
		if len(s.Nodes) > mostShown {
			names = append(names[:mostShown/2], fmt.Sprintf("… (--json and --export have all %s)", textpage.Grouped(len(s.Nodes))))
		}
		p.Words("tour", "→ ", names)
	},
}

func closed(nodes []string) []string { return slices.Concat(nodes, nodes[:1]) }

func trails(s result.Solution) (all []problem.Trail) {
	if s.Paths == nil && s.Nodes != nil {
		return []problem.Trail{{Nodes: closed(s.Nodes), Amount: 1}}
	}
	for i, leg := range s.Paths {
		all = append(all, problem.Trail{Nodes: leg.Nodes, Lines: leg.Lines, Amount: 1, Fields: []problem.Field{{Name: "leg", Value: i + 1}}})
	}
	return all
}

func picture(_ []string, all []result.Solution) (chosen []result.Solution, caption string) {
	return all[:1], "the best tour"
}

// nearestLinks joins each city to a few.
func nearestLinks(p *tsp.Problem) (links []network.Link) {
	const few = 5
	for from := range int32(p.Cities()) {
		var others []int32
		for to := range int32(p.Cities()) {
			if to != from {
				others = append(others, to)
			}
		}
		slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(p.Distance(from, a), p.Distance(from, b)) })
		for _, to := range others[:min(len(others), few)] {
			links = append(links, network.Link{From: int(from), To: int(to)})
		}
	}
	return links
}
