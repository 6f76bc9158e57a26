package flow

import (
	"strconv"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

var wording = problem.Wording{
	Noun:    "flow",
	Methods: map[string]string{"successive-shortest-paths": "successive shortest paths"},
	Below: func(p *textpage.Page, r result.Result, s result.Solution) {
		writePaths(p, "paths", r, s)
	},
	Columns: []string{"paths"},
	Row: func(_ result.Result, s result.Solution) textpage.Row {
		return textpage.Row{Cells: []string{strconv.Itoa(len(s.Paths))}}
	},
	Featured: func(p *textpage.Page, r result.Result) {
		writePaths(p, "greatest", r, r.Solutions[len(r.Solutions)-1])
	},
	FrontGap: frontGap,
}

// mostPaths is the most that a summary lists. The JSON result has all.
const mostPaths = 8

func writePaths(p *textpage.Page, label string, r result.Result, s result.Solution) {
	rows := []textpage.Row{{Cells: []string{"flow"}, Path: []string{"path"}}}
	for _, path := range s.Paths[:min(len(s.Paths), mostPaths)] {
		rows = append(rows, textpage.Row{Cells: []string{result.Number(path.Flow)}, Path: r.Labelled(path.Nodes...)})
	}
	p.Table(label, rows)
	p.More(len(s.Paths) - mostPaths)
}

func frontGap(r result.Result) string {
	if r.Gap != nil {
		return result.Percent(*r.Gap) + " at the worst breakpoint; the greatest flow is reached"
	}
	exact := r.Reference.Objectives
	greatest := exact[len(exact)-1][0]
	if r.Solutions[len(r.Solutions)-1].Objectives[0] < greatest {
		return "the greatest flow, " + result.Number(greatest) + ", is not reached"
	}
	return ""
}

func trails(s result.Solution) (all []problem.Trail) {
	for i, p := range s.Paths {
		fields := []problem.Field{{Name: "path", Value: i + 1}, {Name: "flow", Value: p.Flow}}
		all = append(all, problem.Trail{Nodes: p.Nodes, Lines: p.Lines, Amount: p.Flow, Fields: fields})
	}
	return all
}

func picture(_ []string, all []result.Solution) (chosen []result.Solution, caption string) {
	return all[len(all)-1:], "the greatest flow, thicker where more flows"
}
