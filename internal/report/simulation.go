package report

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/simulation"
)

// simulationPage returns the page of a run that has a model. Its cells take about so many bytes.
func (r run) simulationPage(size int) page {
	s := &section{Notes: slices.Clone(r.Notes)}
	s.fact("model", "%s", simulation.Title(r.Result))
	r.describeCells(s)
	s.fact("run", "seed %d; %s", r.Seed, simulation.Length(r.Result))
	for _, line := range simulation.Lines(r.Result) {
		s.fact(line.Name, "%s", line.Text)
	}
	if r.Digest != "" {
		s.fact("digest", "%s", r.Digest)
	}
	s.addLattice("The cells", r, size)
	s.add("lattice", "", s.Lattices[0].Heat.Snapshots())
	r.addMeasures(s)
	if len(r.Runs) > 1 {
		s.Notes = append(s.Notes, "The cells and the curves are those of the first run.")
		r.addRuns(s)
	}
	return page{Title: r.Model + " on " + r.Topology, Sections: []*section{s}}
}

// addMeasures draws those that stay from 0 to 1 in one figure, and each other in its own.
func (r run) addMeasures(s *section) {
	x := r.history.Column(history.Generation)
	var shares []figure.Series
	var others []figure.Series
	for _, name := range r.history.Measures() {
		series := figure.Series{Name: name, X: x, Y: r.history.Column(name)}
		if s.addLevel(name, 0, series) {
			continue
		}
		if slices.ContainsFunc(series.Y, func(v float64) bool { return v < 0 || v > 1 }) {
			others = append(others, series)
		} else {
			shares = append(shares, series)
		}
	}
	if len(shares) > 1 {
		s.add("measures", "The measures in each generation.", figure.Chart(generations, figure.Axis{Name: "measure"}, shares...))
		shares = nil
	}
	// A measure's name is its author's, and so is no name for a file.
	for i, series := range append(shares, others...) {
		name := series.Name
		series.Name = ""
		s.add(fmt.Sprint("measure-", i+1), fmt.Sprintf("The measure %s in each generation.", name), figure.Chart(generations, figure.Axis{Name: name}, series))
	}
}

// addRuns draws how each measure ends in all runs.
func (r run) addRuns(s *section) {
	for i, m := range r.Runs[0].Measures {
		var values []float64
		for _, run := range r.Runs {
			if i < len(run.Measures) {
				values = append(values, run.Measures[i].Number())
			}
		}
		s.add(fmt.Sprint("runs-", i+1), fmt.Sprintf("How %s is distributed at the ends of the runs.", m.Name), figure.Histogram(figure.Axis{Name: m.Name}, "runs", values))
	}
}
