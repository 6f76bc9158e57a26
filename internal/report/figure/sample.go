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
