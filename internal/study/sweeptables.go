package study

import (
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/text/table"
)

// Table returns the means.
func (r *Response) Table() table.Table {
	means := table.Table{
		Caption: r.Instance + ": the mean of each measure at the end of a run, and half the width of its 95% interval.",
		Notes:   r.Notes,
		Header:  append([]string{"setting", "runs"}, r.Measures...),
	}
	for _, p := range r.Points {
		row := []any{p.Setting, len(p.Runs)}
		for measure := range r.Measures {
			mean, _, high := p.Mean(measure)
			text := short(mean, 4)
			if high > mean {
				text += " ± " + short(high-mean, 2)
			}
			row = append(row, text)
		}
		means.Add(row...)
	}
	return means
}

// tidy returns the tables for programs, by file name. Each has a column for every axis.
func (s *Sweep) tidy() map[string]*table.Table {
	lead := []string{"instance", "setting"}
	for _, a := range s.Axes {
		lead = append(lead, a.Key)
	}
	runs := &table.Table{Header: append(slices.Clip(lead), "replicate", "seed", "measure", "value", "digest", "folder")}
	summaries := &table.Table{Header: append(slices.Clip(lead), "measure", "runs", "mean", "mean_low", "mean_high", "cut_short")}
	for _, r := range s.Responses {
		for _, p := range r.Points {
			place := []any{r.Instance, p.Setting}
			for i, a := range s.Axes {
				if numbers := a.Numbers(); numbers != nil {
					place = append(place, numbers[p.At[i]])
				} else {
					place = append(place, a.Values[p.At[i]])
				}
			}
			place = slices.Clip(place)
			for measure, name := range r.Measures {
				for i, run := range p.Runs {
					runs.Add(append(place, i+1, run.Seed, name, run.Values[measure], run.digest, filepath.ToSlash(run.Dir))...)
				}
				mean, low, high := p.Mean(measure)
				summaries.Add(append(place, name, len(p.Values(measure)), mean, low, high, p.cutShort)...)
			}
		}
	}
	return map[string]*table.Table{"runs.csv": runs, "summary.csv": summaries}
}

// Write writes the tables as CSV, Markdown and LaTeX.
func (s *Sweep) Write(dir string) error {
	var tables []table.Table
	for _, r := range s.Responses {
		tables = append(tables, r.Table())
	}
	return writeTables(dir, s.tidy(), tables)
}
