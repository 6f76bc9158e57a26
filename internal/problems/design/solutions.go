package design

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

var wording = problem.Wording{
	Noun:      "design",
	Methods:   map[string]string{"enumeration": "enumeration"},
	Objective: objective,
	Below: func(p *textpage.Page, r result.Result, s result.Solution) {
		writeBlueprint(p, "links", r, s)
	},
	Columns: []string{"reliability", "links"},
	Row: func(_ result.Result, s result.Solution) textpage.Row {
		return textpage.Row{Cells: []string{reliabilityText(s), strconv.Itoa(len(s.Links))}}
	},
	Featured: func(p *textpage.Page, r result.Result) {
		writeBlueprint(p, "cheapest", r, r.Solutions[0])
	},
}

// objective writes a value. A delay is a quotient, so it has no last digit.
func objective(name string, value float64) string {
	if name == "delay" {
		return result.Rounded(value, 5)
	}
	return result.Number(value)
}

func writeBlueprint(p *textpage.Page, label string, r result.Result, s result.Solution) {
	var links, types []string
	for _, l := range s.Links {
		links = append(links, strings.Join(r.Labelled(l.From, l.To), "–"))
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
	p.Row("reliability", reliabilityText(s)+", "+how)
}

func reliabilityText(s result.Solution) string { return strconv.FormatFloat(s.Reliability, 'f', 6, 64) }

func trails(s result.Solution) (all []problem.Trail) {
	if s.Blueprint == nil {
		return nil
	}
	for _, l := range s.Links {
		all = append(all, problem.Trail{Nodes: []string{l.From, l.To}, Amount: 1, Fields: []problem.Field{
			{Name: "reliability", Value: s.Reliability},
			{Name: "cost", Value: l.Cost},
			{Name: "capacity", Value: l.Capacity},
			{Name: "flow", Value: l.Flow},
		}})
	}
	return all
}

func picture(_ []string, all []result.Solution) (chosen []result.Solution, caption string) {
	return all[:1], "the cheapest design"
}
