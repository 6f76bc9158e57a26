package route

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

var wording = problem.Wording{
	Noun:    "route",
	Methods: map[string]string{"dijkstra": "Dijkstra", "label-setting": "label setting"},
	Above: func(p *textpage.Page, r result.Result, s result.Solution) {
		p.Words("route", "→ ", r.Labelled(s.Nodes...))
	},
	Below: func(p *textpage.Page, _ result.Result, s result.Solution) {
		for _, u := range s.Uses {
			p.Row("limit", fmt.Sprintf("%s is %s of at most %s", u.Column, result.Number(u.Sum), result.Number(u.Limit)))
		}
	},
	Row: func(r result.Result, s result.Solution) textpage.Row {
		return textpage.Row{Path: r.Labelled(s.Nodes...)}
	},
}

func trails(s result.Solution) []problem.Trail {
	if len(s.Nodes) == 0 {
		return nil
	}
	return []problem.Trail{{Nodes: s.Nodes, Lines: s.Lines, Amount: 1}}
}

// picture chooses the best route by each of the first three objectives.
func picture(objectives []string, all []result.Solution) (chosen []result.Solution, caption string) {
	for k := range min(len(objectives), 3) {
		best := slices.MinFunc(all, func(a, b result.Solution) int { return cmp.Compare(a.Objectives[k], b.Objectives[k]) })
		if !slices.ContainsFunc(chosen, func(s result.Solution) bool { return slices.Equal(s.Objectives, best.Objectives) }) {
			chosen = append(chosen, best)
		}
	}
	if len(objectives) > 1 {
		return chosen, "the best route by each objective"
	}
	return chosen, "the best route"
}
