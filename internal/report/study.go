package report

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/study"
)

// Study writes the report of a study, whose runs are in the folder.
func Study(dir string, a *study.Analysis) error {
	const mostLattices = 48
	p := page{Title: a.Title}
	lattices := min(len(a.Settings), max(mostLattices/len(a.Comparisons), 1))
	for i, c := range a.Comparisons {
		s := &section{Title: c.Instance, Notes: c.Notes, Tables: c.Tables()}
		if len(a.Comparisons) > 1 {
			s.prefix = fmt.Sprintf("%d-", i+1)
		}
		s.addValues(c)
		for k, samples := range panels(c.Samples) {
			panel := &section{prefix: s.prefix}
			if len(samples) < len(c.Samples) {
				panel.prefix += fmt.Sprintf("panel-%d-", k+1)
			}
			panel.addCurves(c, samples)
			s.Figures = append(s.Figures, panel.Figures...)
			for _, level := range panel.Levels {
				if !slices.Contains(s.Levels, level) {
					s.Levels = append(s.Levels, level)
				}
			}
		}
		best := filepath.Join(dir, c.Best().Dir)
		outcome, err := folder.Result(best)
		if err != nil {
			return err
		}
		r := run{Result: outcome}
		if note := r.readNetwork(best); note != "" {
			s.Notes = append(s.Notes, note)
		}
		s.addNetwork("The network at the end of the best run,", r)

		cells := new(section)
		for _, sample := range c.Samples[:lattices] {
			r, err := readRun(filepath.Join(dir, sample.Typical().Dir), float64(c.Budget))
			if err != nil {
				return err
			}
			cells.addLattice(sample.Setting+": the cells of the median run", r, latticeBytes/lattices/len(a.Comparisons))
		}
		p.Sections = append(p.Sections, s, cells)
	}
	if ranks := a.Ranks(); ranks != nil {
		p.Sections = append(p.Sections, &section{Title: "Ranks", Tables: ranks})
	}
	return p.save(dir)
}

// panels splits settings that are too many for one figure, where it can by all but the last key of the grid.
func panels(samples []study.Sample) (all [][]study.Sample) {
	const most = 8
	stem := func(s study.Sample) string { return s.Setting[:max(strings.LastIndex(s.Setting, ", "), 0)] }
	for _, s := range samples {
		if last := len(all) - 1; last >= 0 && len(all[last]) < most && (len(samples) <= most || stem(all[last][0]) == stem(s)) {
			all[last] = append(all[last], s)
		} else {
			all = append(all, []study.Sample{s})
		}
	}
	return all
}

func measureAxis(c *study.Comparison) figure.Axis {
	return figure.Axis{Name: c.Measure, Log: !c.Maximise}
}

func (s *section) addValues(c *study.Comparison) {
	var values []figure.Sample
	for _, sample := range c.Samples {
		values = append(values, figure.Sample{Name: sample.Setting, Values: sample.Values()})
	}
	caption := "Each run's value, and the median with its interval."
	if slices.ContainsFunc(values, func(s figure.Sample) bool { return math.IsInf(slices.Max(s.Values), 1) }) {
		caption += " Runs that have no value are left out, and count as the worst."
	}
	s.add("values", caption, figure.Strips(measureAxis(c), values...))
}

func (s *section) addCurves(c *study.Comparison, samples []study.Sample) {
	const bands = ". Lines are medians over the runs, and bands reach to their quartiles."
	var fronts []front
	for _, sample := range samples {
		fronts = append(fronts, front{sample.Setting, sample.Typical().Points})
	}
	series := func(of func(study.Sample) study.Band) (all []figure.Series) {
		for _, sample := range samples {
			b := of(sample)
			all = append(all, figure.Series{Name: sample.Setting, X: b.X, Y: b.Median, Low: b.Low, High: b.High})
		}
		return all
	}

	progress := series(func(s study.Sample) study.Band { return s.Progress })
	if experiment := c.Kind.Experiment; experiment != nil {
		m := experiment.Measures[0]
		s.add(m.Figure, m.Caption+bands, figure.Chart(figure.Axis{Name: generations.Name, Log: true}, figure.Axis{Name: m.Axis}, afterStart(progress)...))
		return
	}
	y := measureAxis(c)
	if len(c.Exact) > 0 && len(c.Objectives) == 1 {
		if c.Kind.Stated {
			y, progress = distances(c.Measure, c.Exact[0][0], progress)
		} else {
			first := slices.IndexFunc(progress[0].Y, func(v float64) bool { return !math.IsNaN(v) })
			progress = withOptimum(progress, progress[0].X[max(first, 0):], c.Exact[0][0])
		}
	}
	s.add("convergence", "Convergence"+bands, figure.Chart(evaluations, y, progress...))
	for _, m := range measures {
		s.addChart(strings.ReplaceAll(m.column, "_", "-"), m.caption+bands, hardly,
			evaluations, figure.Axis{Name: m.axis}, series(func(s study.Sample) study.Band { return s.History[m.column] })...)
	}
	s.addFronts("The solutions of each setting's median run", c.Objectives, c.Exact, fronts...)
}

// afterStart leaves out generation 0, which a logarithmic axis lacks.
func afterStart(all []figure.Series) []figure.Series {
	for i, s := range all {
		all[i] = figure.Series{Name: s.Name, X: s.X[1:], Y: s.Y[1:], Low: s.Low[1:], High: s.High[1:]}
	}
	return all
}
