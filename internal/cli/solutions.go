package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

// The most rows of a summary's tables. The JSON result has all.
const mostSolutions, mostBreaks = 12, 10

// The most genes of a solution that stands alone.
const mostGenes = 40

// solution writes one solution in full.
func (p *summary) solution(s result.Solution) {
	if p.wording.Above != nil {
		p.wording.Above(&p.Page, p.result, s)
	}
	if s.Genome != nil {
		label := "solution"
		for line := range strings.Lines(text(s)) {
			p.Words(label, "", strings.Split(strings.TrimRight(line, "\r\n"), " "))
			label = ""
		}
	}
	for i, name := range p.result.Objectives {
		if e := s.Estimate; e != nil {
			p.Row(name, fmt.Sprintf("%s, the mean of %d fresh samples; 95%% interval %s to %s",
				result.Rounded(s.Objectives[i], 6), e.Samples, result.Rounded(e.Low[i], 4), result.Rounded(e.High[i], 4)))
		} else {
			p.Row(name, p.objective(name, s.Objectives[i]))
		}
	}
	if p.wording.Below != nil {
		p.wording.Below(&p.Page, p.result, s)
	}
	for _, broken := range s.Breaks[:min(len(s.Breaks), mostBreaks)] {
		p.Row("breaks", broken)
	}
	p.More(len(s.Breaks) - mostBreaks)
}

func (p *summary) objective(name string, value float64) string {
	if p.wording.Objective != nil {
		return p.wording.Objective(name, value)
	}
	return result.Number(value)
}

// text returns a solution as its formatter wrote it, or else the start of its variables or its genome.
func text(s result.Solution) string {
	if s.Text != "" {
		return s.Text
	}
	var genes []string
	for _, v := range s.Variables {
		genes = append(genes, v.String())
	}
	for _, v := range s.Genome.Ints {
		genes = append(genes, strconv.Itoa(int(v)))
	}
	for _, v := range s.Genome.Reals[min(len(s.Variables), len(s.Genome.Reals)):] {
		genes = append(genes, result.Rounded(v, 6))
	}
	if len(genes) > mostGenes {
		genes = append(genes[:mostGenes], "…")
	}
	return strings.Join(genes, " ")
}

// front writes a table of solutions, evenly spread if they are many, and the
// parts of the one that is most often wanted.
func (p *summary) front() {
	r := p.result
	all, shown := r.Solutions, r.Solutions
	title := textpage.Counted(len(all), noun(p.wording))
	if len(all) > mostSolutions {
		shown = make([]result.Solution, mostSolutions)
		for i := range shown {
			shown[i] = all[i*(len(all)-1)/(mostSolutions-1)]
		}
		title += fmt.Sprintf(", of which these are %d; --json lists all", mostSolutions)
	}
	p.Row("front", title)

	header := textpage.Row{Cells: slices.Concat(r.Objectives, p.wording.Columns)}
	if len(p.wording.Columns) == 0 {
		header.Words = []string{noun(p.wording)}
	}
	rows := []textpage.Row{header}
	for _, s := range shown {
		rows = append(rows, p.frontRow(s))
	}
	p.Table("", rows)

	if p.wording.Featured != nil {
		p.Row("", "")
		p.wording.Featured(&p.Page, r)
	}
}

func (p *summary) frontRow(s result.Solution) textpage.Row {
	var row textpage.Row
	if p.wording.Row != nil {
		row = p.wording.Row(p.result, s)
	} else if s.Genome != nil {
		row.Words = strings.Fields(text(s))
	}
	var objectives []string
	for i, value := range s.Objectives {
		if p.wording.Row == nil && value != math.Trunc(value) {
			objectives = append(objectives, result.Rounded(value, 7))
		} else {
			objectives = append(objectives, p.objective(p.result.Objectives[i], value))
		}
	}
	row.Cells = append(objectives, row.Cells...)
	return row
}
