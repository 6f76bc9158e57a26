package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// A front is the points of a run.
type front struct {
	name   string
	points [][]float64
}

// addFronts adds a figure for each pair of the first three objectives.
func (s *section) addFronts(what string, objectives []string, exact [][]float64, fronts ...front) {
	if len(exact) > 0 {
		what += ", over the exact front"
	}
	for _, pair := range [][2]int{{0, 1}, {0, 2}, {1, 2}} {
		if pair[1] >= len(objectives) {
			return
		}
		project := func(f front) figure.Series {
			series := figure.Series{Name: f.name, Points: true}
			for _, p := range f.points {
				series.X, series.Y = append(series.X, p[pair[0]]), append(series.Y, p[pair[1]])
			}
			return series
		}
		all := []figure.Series{project(front{"exact", exact})}
		all[0].Reference = true
		for _, f := range fronts {
			all = append(all, project(f))
		}
		s.add(fmt.Sprintf("front-%d-%d", pair[0]+1, pair[1]+1), what+".",
			figure.Chart(figure.Axis{Name: objectives[pair[0]]}, figure.Axis{Name: objectives[pair[1]]}, all...))
	}
}

// addNetwork draws the best route by each of the first objectives, the greatest flow, or the cheapest design.
func (s *section) addNetwork(what string, r run) {
	solutions := r.Solutions
	if r.Nearest != nil {
		solutions, what = []result.Solution{*r.Nearest}, what+", where nothing feasible was found,"
	}
	if r.net == nil || len(solutions) == 0 {
		return
	}
	chosen, with := solutions[:1], "the cheapest design"
	switch r.Problem {
	case flow.Name:
		chosen, with = solutions[len(solutions)-1:], "the greatest flow, thicker where more flows"
	case route.Name:
		chosen, with = nil, "the best route"
		if len(r.Objectives) > 1 {
			with += " by each objective"
		}
		for k := range min(len(r.Objectives), 3) {
			best := slices.MinFunc(solutions, func(a, b result.Solution) int { return cmp.Compare(a.Objectives[k], b.Objectives[k]) })
			if !slices.ContainsFunc(chosen, func(s result.Solution) bool { return slices.Equal(s.Objectives, best.Objectives) }) {
				chosen = append(chosen, best)
			}
		}
	}

	index := r.net.Index()
	var trails []figure.Trail
	for _, solution := range chosen {
		trails = append(trails, trail(r.values(solution), solution, index))
	}
	caption := fmt.Sprintf("%s with %s.", what, with)
	if slices.ContainsFunc(r.net.Nodes, func(n network.Node) bool { return n.At == nil }) {
		caption += " For want of coordinates, the nodes are placed by their links."
	}
	s.add("network", caption, figure.Network(r.net, trails...))
}

func trail(name string, s result.Solution, index map[string]int) figure.Trail {
	t := figure.Trail{Name: name, Links: make(map[[2]int]float64)}
	paths := s.Paths
	if len(s.Nodes) > 0 {
		paths = []result.Path{{Nodes: s.Nodes, Flow: 1}}
	}
	for _, p := range paths {
		for i, node := range p.Nodes {
			if i > 0 {
				t.Links[[2]int{index[p.Nodes[i-1]], index[node]}] += p.Flow
			}
			if (i == 0 || i == len(p.Nodes)-1) && !slices.Contains(t.Ends, index[node]) {
				t.Ends = append(t.Ends, index[node])
			}
		}
	}
	if s.Blueprint != nil {
		for _, l := range s.Links {
			t.Links[[2]int{index[l.From], index[l.To]}] = 1
		}
	}
	return t
}
