package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/vicinity-evo/vicinity/internal/stats"
)

// A Series is a line, or separate points. Those that are not finite are left out.
type Series struct {
	Name      string // empty to leave it out of the legend
	X, Y      []float64
	Low, High []float64 // the edges of a band, or nil
	Points    bool
	Marked    bool // the line shows its points
	Reference bool // is drawn in black, and takes no colour
}

func points(x, y []float64) (xys plotter.XYs) {
	for i := range y {
		if drawable(x[i]) && drawable(y[i]) {
			xys = append(xys, plotter.XY{X: x[i], Y: y[i]})
		}
	}
	return xys
}

var glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.CrossGlyph{}, draw.PlusGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}}

// Chart draws series on one pair of axes. It is empty unless one that is no reference has a point.
func Chart(x, y Axis, series ...Series) Figure {
	p := newPlot()
	var keys []key
	var marks []plot.Plotter
	next, empty := 0, true
	for _, s := range series {
		ink, dashes := colour(next)
		glyph := draw.GlyphStyle{Color: ink, Radius: 2.2, Shape: glyphs[next%len(glyphs)]}
		if s.Reference {
			ink, dashes, glyph = rgb(0), []vg.Length{3, 3}, draw.GlyphStyle{Color: color.Black, Radius: 4, Shape: draw.RingGlyph{}}
		} else {
			next++
		}
		xys := points(s.X, s.Y)
		if len(xys) == 0 {
			continue
		}
		empty = empty && s.Reference
		if outline := s.band(); len(outline) > 2 {
			p.Add(&plotter.Polygon{XYs: []plotter.XYs{outline}, Color: color.NRGBA{ink.R, ink.G, ink.B, 45}})
		}
		var mark interface {
			plot.Plotter
			plot.Thumbnailer
		} = &plotter.Line{XYs: xys, LineStyle: draw.LineStyle{Color: ink, Width: 1.3, Dashes: dashes}}
		if s.Points || len(xys) == 1 {
			mark = &plotter.Scatter{XYs: xys, GlyphStyle: glyph}
		}
		marks = append(marks, mark)
		if s.Marked {
			marks = append(marks, &plotter.Scatter{XYs: xys, GlyphStyle: glyph})
		}
		if s.Name != "" {
			keys = append(keys, key{s.Name, mark})
		}
	}
	if empty {
		return Figure{}
	}
	p.Add(marks...)
	x.finish(&p.X)
	y.finish(&p.Y)
	return withLegend(vg.Point{X: width, Y: height}, p.Draw, keys)
}

// band returns the outline of the series' band.
func (s Series) band() plotter.XYs {
	var low, high plotter.XYs
	for i := range s.Low {
		if drawable(s.Low[i]) && drawable(s.High[i]) {
			low, high = append(low, plotter.XY{X: s.X[i], Y: s.Low[i]}), append(high, plotter.XY{X: s.X[i], Y: s.High[i]})
		}
	}
	slices.Reverse(high)
	return append(low, high...)
}

// A Sample is the values of some runs.
type Sample struct {
	Name   string
	Values []float64
}

// Strips draws each sample in a row: its values, and its median with the interval.
func Strips(x Axis, samples ...Sample) Figure {
	p := newPlot()
	var names plot.ConstantTicks
	for i, s := range samples {
		row := -float64(i)
		names = append(names, plot.Tick{Value: row, Label: label(s.Name)})
		spread := make([]float64, len(s.Values))
		for k := range spread {
			_, part := math.Modf(float64(k) * math.Phi)
			spread[k] = row + (part-0.5)/2
		}
		ink, _ := colour(i)
		ink.A = 170
		low, high, _ := stats.MedianInterval(s.Values)
		p.Add(
			&plotter.Scatter{XYs: points(s.Values, spread), GlyphStyle: draw.GlyphStyle{Color: ink, Radius: 2, Shape: draw.CircleGlyph{}}},
			&plotter.Line{XYs: points([]float64{low, high}, []float64{row, row}), LineStyle: draw.LineStyle{Color: color.Black, Width: 1.3}},
			&plotter.Line{XYs: points(slices.Repeat([]float64{stats.Median(s.Values)}, 2), []float64{row - 0.3, row + 0.3}), LineStyle: draw.LineStyle{Color: color.Black, Width: 1.8}},
		)
	}
	if p.X.Min > p.X.Max {
		return Figure{}
	}
	x.finish(&p.X)
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.4-float64(len(samples)), 0.6, names
	return Figure{vg.Point{X: width, Y: max(height, vg.Length(50+16*len(samples)))}, p.Draw}
}

// Histogram draws how many of some values, which are counted things, lie in each of some equal ranges.
func Histogram(x Axis, things string, values []float64) Figure {
	const bins = 25
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !drawable(v) })
	bars, err := plotter.NewHist(plotter.Values(values), bins)
	if err != nil || len(values) == 0 {
		return Figure{}
	}
	bars.FillColor, _ = colour(0)
	bars.Color = color.White
	p := newPlot()
	p.Add(bars)
	x.finish(&p.X)
	Axis{Name: things}.finish(&p.Y)
	return Figure{vg.Point{X: width, Y: height}, p.Draw}
}
