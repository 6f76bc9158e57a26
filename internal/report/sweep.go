package report

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/study"
	"github.com/vicinity-evo/vicinity/internal/text/table"
)

// Sweep writes the report of a study of models, whose runs are in the folder.
func Sweep(dir string, sweep *study.Sweep) error {
	const mostLattices = 6
	p := page{Title: sweep.Title}
	for i, r := range sweep.Responses {
		s := &section{Title: r.Instance, Notes: r.Notes}
		if len(sweep.Responses) > 1 {
			s.prefix = fmt.Sprintf("%d-", i+1)
		}
		for measure := range r.Measures {
			response{sweep, r, measure}.addTo(s)
		}

		cells := &section{Tables: []table.Table{r.Table()}}
		shown := min(len(r.Points), mostLattices)
		for k := range shown {
			point := r.Points[k*(len(r.Points)-1)/max(shown-1, 1)]
			typical, err := readRun(filepath.Join(dir, point.Typical().Dir), math.Inf(1))
			if err != nil {
				return err
			}
			cells.addLattice(point.Setting+": the cells of the median run", typical, latticeBytes/shown/len(sweep.Responses))
		}
		p.Sections = append(p.Sections, s, cells)
	}
	return p.save(dir)
}

// A response is that of one measure.
type response struct {
	sweep *study.Sweep
	*study.Response
	measure int
}

// A figure has at most so many curves, and a measure at most so many figures of each kind.
const mostCurves, mostFigures = 8, 6

func (r response) addTo(s *section) {
	first := r.Points[0].Runs[0].Values[r.measure]
	varies := func(p study.Point) bool {
		return slices.ContainsFunc(p.Values(r.measure), func(v float64) bool { return v != first })
	}
	if !slices.ContainsFunc(r.Points, varies) {
		return
	}
	scales := r.sweep.Scales()
	if len(scales) == 0 {
		r.addValues(s)
		return
	}
	if len(scales) > 1 {
		r.addMaps(s, scales[0], scales[1])
	}
	if curves := r.sweep.Sections(r.Response, scales[0]); len(scales) == 1 || len(curves) <= mostCurves {
		r.addCurves(s, scales[0], curves)
	}
}

// file names a figure by the measure's number, since its name is its author's.
func (r response) file(kind string, nth int) string {
	if nth > 0 {
		return fmt.Sprintf("%s-%d-%d", kind, r.measure+1, nth+1)
	}
	return fmt.Sprintf("%s-%d", kind, r.measure+1)
}

func (r response) addValues(s *section) {
	var samples []figure.Sample
	for _, p := range r.Points {
		if values := p.Values(r.measure); len(values) > 0 {
			samples = append(samples, figure.Sample{Name: p.Setting, Values: values})
		}
	}
	name := r.Measures[r.measure]
	s.add(r.file("values", 0), fmt.Sprintf("Each run's %s at its end, and the median with its interval.", name), figure.Strips(figure.Axis{Name: name}, samples...))
}

func (r response) addCurves(s *section, along int, sections []study.Section) {
	axis, name := r.sweep.Axes[along], r.Measures[r.measure]
	least, most := r.extremes() // since the interval of a few runs would flatten the curves
	nth := 0
	for some := range slices.Chunk(sections, mostCurves) {
		var curves []figure.Series
		for _, section := range some {
			curve := figure.Series{Name: section.Name, Marked: true}
			for _, p := range section.Points {
				mean, low, high := p.Mean(r.measure)
				curve.X = append(curve.X, axis.Numbers()[p.At[along]])
				curve.Y = append(curve.Y, mean)
				curve.Low = append(curve.Low, max(low, least))
				curve.High = append(curve.High, min(high, most))
			}
			curves = append(curves, curve)
		}
		s.add(r.file("curve", nth), fmt.Sprintf("The mean of %s at the end of a run against %s, with its 95%% interval.", name, axis.Name()),
			figure.Chart(figure.Axis{Name: axis.Name(), Log: true}, figure.Axis{Name: name}, curves...))
		nth++
	}
}

// extremes returns the least and the most that any run has of the measure.
func (r response) extremes() (least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	for _, p := range r.Points {
		for _, v := range p.Values(r.measure) {
			least = min(least, v)
			most = max(most, v)
		}
	}
	return least, most
}

func (r response) addMaps(s *section, across, up int) {
	x, y, name := r.sweep.Axes[across], r.sweep.Axes[up], r.Measures[r.measure]
	sections := r.sweep.Sections(r.Response, across, up)
	if len(sections) > mostFigures && r.measure == 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("Only %d of each measure's %d heat maps are drawn; summary.csv has all means.", mostFigures, len(sections)))
	}
	for nth, section := range sections[:min(len(sections), mostFigures)] {
		surface := figure.Surface{X: slices.Sorted(slices.Values(x.Numbers())), Y: slices.Sorted(slices.Values(y.Numbers()))}
		for _, p := range section.Points {
			mean, _, _ := p.Mean(r.measure)
			surface.Values = append(surface.Values, mean)
		}
		caption := fmt.Sprintf("The mean of %s at the end of a run, against %s and %s", name, x.Name(), y.Name())
		if section.Name != "" {
			caption += ", for " + section.Name
		}
		s.add(r.file("map", nth), caption+".", surface.Map(x.Name(), y.Name(), name))
	}
}
