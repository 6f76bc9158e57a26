package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/textpage"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
)

// The most rows of a summary's tables. The JSON result has all.
const mostSolutions, mostPaths, mostBreaks = 12, 8, 10

// solution writes one solution in full.
func (p *page) solution(objectives []string, s result.Solution) {
	if s.Nodes != nil {
		p.Words("route", "→ ", p.labelled(s.Nodes...))
	}
	if s.Genome != nil {
		label := "solution"
		for line := range strings.Lines(text(s)) {
			p.Words(label, "", strings.Split(strings.TrimRight(line, "\r\n"), " "))
			label = ""
		}
	}
	for i, name := range objectives {
		p.Row(name, objective(name, s.Objectives[i], s))
	}
	for _, u := range s.Uses {
		p.Row("limit", fmt.Sprintf("%s is %s of at most %s", u.Column, result.Number(u.Sum), result.Number(u.Limit)))
	}
	if s.Paths != nil {
		p.paths("paths", s)
	}
	if s.Blueprint != nil {
		p.blueprint("links", s)
	}
	for _, broken := range s.Breaks[:min(len(s.Breaks), mostBreaks)] {
		p.Row("breaks", broken)
	}
	p.More(len(s.Breaks) - mostBreaks)
}

// labelled puts a node's label, if it has one, before its name.
func (p *page) labelled(names ...string) (words []string) {
	for _, name := range names {
		if label, ok := p.labels[name]; ok {
			name = fmt.Sprintf("%s (%s)", label, name)
		}
		words = append(words, name)
	}
	return words
}

// text returns a solution to a plugin's problem as its formatter wrote it, or else the start
// of its genome.
func text(s result.Solution) string {
	const mostGenes = 40
	if s.Text != "" {
		return s.Text
	}
	var genes []string
	for _, v := range s.Genome.Ints {
		genes = append(genes, strconv.Itoa(int(v)))
	}
	for _, v := range s.Genome.Reals {
		genes = append(genes, strconv.FormatFloat(v, 'g', 6, 64))
	}
	if len(genes) > mostGenes {
		genes = append(genes[:mostGenes], "…")
	}
	return strings.Join(genes, " ")
}

// objective writes a value. A delay is a quotient, so it has no last digit.
func objective(name string, v float64, s result.Solution) string {
	if s.Blueprint != nil && name == "delay" {
		return result.Rounded(v, 5)
	}
	return result.Number(v)
}

// front writes a table of solutions, evenly spread if they are many, and the
// parts of the one that is most often wanted.
func (p *page) front(r result.Result) {
	all, shown := r.Solutions, r.Solutions
	title := textpage.Counted(len(all), noun(r))
	if len(all) > mostSolutions {
		shown = make([]result.Solution, mostSolutions)
		for i := range shown {
			shown[i] = all[i*(len(all)-1)/(mostSolutions-1)]
		}
		title += fmt.Sprintf(", of which these are %d; --json lists all", mostSolutions)
	}
	p.Row("front", title)

	rows := []textpage.Row{{Cells: append([]string{}, r.Objectives...)}}
	switch r.Problem {
	case flow.Name:
		rows[0].Cells = append(rows[0].Cells, "paths")
	case design.Name:
		rows[0].Cells = append(rows[0].Cells, "reliability", "links")
	default:
		rows[0].Path = []string{noun(r)}
	}
	for _, s := range shown {
		row := textpage.Row{Path: p.labelled(s.Nodes...)}
		if s.Genome != nil {
			row.Path = []string{strings.Join(strings.Fields(text(s)), " ")}
		}
		for i, v := range s.Objectives {
			row.Cells = append(row.Cells, objective(r.Objectives[i], v, s))
		}
		if s.Paths != nil {
			row.Cells = append(row.Cells, strconv.Itoa(len(s.Paths)))
		} else if s.Blueprint != nil {
			row.Cells = append(row.Cells, reliability(s), strconv.Itoa(len(s.Links)))
		}
		rows = append(rows, row)
	}
	p.Table("", rows)

	if last := all[len(all)-1]; last.Paths != nil {
		p.Row("", "")
		p.paths("greatest", last)
	} else if last.Blueprint != nil {
		p.Row("", "")
		p.blueprint("cheapest", all[0])
	}
}

func (p *page) paths(label string, s result.Solution) {
	rows := []textpage.Row{{Cells: []string{"flow"}, Path: []string{"path"}}}
	for _, path := range s.Paths[:min(len(s.Paths), mostPaths)] {
		rows = append(rows, textpage.Row{Cells: []string{result.Number(path.Flow)}, Path: p.labelled(path.Nodes...)})
	}
	p.Table(label, rows)
	p.More(len(s.Paths) - mostPaths)
}

func (p *page) blueprint(label string, s result.Solution) {
	var links, types []string
	for _, l := range s.Links {
		links = append(links, strings.Join(p.labelled(l.From, l.To), "–"))
	}
	for _, t := range s.Types {
		types = append(types, t.Node+": "+t.Type)
	}
	p.List(label, links)
	p.List("types", types)
	p.Row("costs", fmt.Sprintf("%s for nodes, %s for links, %s for amplifiers",
		result.Number(s.Costs.Nodes), result.Number(s.Costs.Links), result.Number(s.Costs.Amplifiers)))
	how := "exactly"
	if c := s.Confirmed; c.Samples > 0 {
		how = fmt.Sprintf("by %s; at least %s with %s%% confidence", textpage.Counted(c.Samples, "sample"), result.Rounded(c.AtLeast, 6), result.Number(100*c.Confidence))
	}
	p.Row("reliability", reliability(s)+", "+how)
}

func reliability(s result.Solution) string { return strconv.FormatFloat(s.Reliability, 'f', 6, 64) }

// A page is that of a summary.
type page struct {
	textpage.Page
	labels map[string]string // of nodes
}
