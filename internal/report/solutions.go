package report

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/network"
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

// addNetwork draws the solutions that the problem chooses.
func (s *section) addNetwork(what string, r run) {
	solutions := r.Solutions
	if r.Nearest != nil {
		solutions, what = []result.Solution{*r.Nearest}, what+", where nothing feasible was found,"
	}
	if r.net == nil || len(solutions) == 0 {
		return
	}
	onNetwork := r.kind().Network
	chosen, with := onNetwork.Picture(r.Objectives, solutions)

	index := r.net.Index()
	var trails []figure.Trail
	for _, solution := range chosen {
		trails = append(trails, drawn(r.values(solution), onNetwork.Trails(solution), onNetwork.Undirected, index))
	}
	caption := fmt.Sprintf("%s with %s.", what, with)
	if slices.ContainsFunc(r.net.Nodes, func(n network.Node) bool { return n.At == nil }) {
		caption += " For want of coordinates, the nodes are placed by their links."
	}
	s.add("network", caption, figure.Network(r.net, trails...))
}

// drawn joins the trails of a solution. The amounts on a link add up, unless each trail is an undirected link.
func drawn(name string, trails []problem.Trail, undirected bool, index map[string]int) figure.Trail {
	joined := figure.Trail{Name: name, Links: make(map[[2]int]float64)}
	for _, t := range trails {
		if undirected {
			joined.Links[[2]int{index[t.Nodes[0]], index[t.Nodes[1]]}] = t.Amount
			continue
		}
		for i, node := range t.Nodes {
			if i > 0 {
				joined.Links[[2]int{index[t.Nodes[i-1]], index[node]}] += t.Amount
			}
			if (i == 0 || i == len(t.Nodes)-1) && !slices.Contains(joined.Ends, index[node]) {
				joined.Ends = append(joined.Ends, index[node])
			}
		}
	}
	return joined
}
