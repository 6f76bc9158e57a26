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

// Chart draws series on one pair of axes or, if they would hide each other there, each in a panel of its own. It is
// empty unless one that is no reference has a point.
func Chart(x, y Axis, series ...Series) Figure {
	traces := tracesOf(series)
	if !slices.ContainsFunc(traces, func(t trace) bool { return !t.Reference }) {
		return Figure{}
	}
	p := plotOf(traces)
	x.finish(&p.X)
	y.finish(&p.Y)
	p.X.Label.Text, p.Y.Label.Text = "", ""
	if hideEachOther(traces, p) {
		return multiples(x, y, traces, p)
	}
	return withLegend(vg.Point{X: width, Y: height}, named(x, y, p.Draw), keysOf(traces))
}

// A trace is a series that has something to draw, with its style.
type trace struct {
	Series
	xys   plotter.XYs
	line  draw.LineStyle
	glyph draw.GlyphStyle
	fill  color.Color // of its band
}

func tracesOf(series []Series) (traces []trace) {
	coloured := 0
	for _, s := range series {
		ink, dashes := colour(coloured)
		glyph := draw.GlyphStyle{Color: ink, Radius: 2.2, Shape: glyphs[coloured%len(glyphs)]}
		if s.Reference {
			ink, dashes = rgb(0), []vg.Length{3, 3}
			glyph = draw.GlyphStyle{Color: ink, Radius: 4, Shape: draw.RingGlyph{}}
		} else {
			coloured++
		}
		if xys := points(s.X, s.Y); len(xys) > 0 {
			line := draw.LineStyle{Color: ink, Width: 1.3, Dashes: dashes}
			traces = append(traces, trace{s, xys, line, glyph, color.NRGBA{ink.R, ink.G, ink.B, 45}})
		}
	}
	return traces
}

type mark interface {
	plot.Plotter
	plot.Thumbnailer
}

func (t trace) mark() mark {
	if t.Points || len(t.xys) == 1 {
		return &plotter.Scatter{XYs: t.xys, GlyphStyle: t.glyph}
	}
	return &plotter.Line{XYs: t.xys, LineStyle: t.line}
}

// plotOf has all bands behind all lines.
func plotOf(traces []trace) *plot.Plot {
	p := newPlot()
	for _, t := range traces {
		if outline := t.band(); len(outline) > 2 {
			p.Add(&plotter.Polygon{XYs: []plotter.XYs{outline}, Color: t.fill})
		}
	}
	for _, t := range traces {
		p.Add(t.mark())
		if t.Marked {
			p.Add(&plotter.Scatter{XYs: t.xys, GlyphStyle: t.glyph})
		}
	}
	return p
}

func keysOf(traces []trace) (keys []key) {
	for _, t := range traces {
		if t.Name != "" {
			keys = append(keys, key{t.Name, t.mark()})
		}
	}
	return keys
}

// Level returns the one value that all the series have throughout, to within a share of it.
func Level(share float64, series ...Series) (value float64, ok bool) {
	var values []float64
	for _, s := range series {
		for _, xy := range points(s.X, s.Y) {
			values = append(values, xy.Y)
		}
	}
	if len(values) == 0 {
		return 0, false
	}
	value = stats.Median(values)
	return value, slices.Max(values)-slices.Min(values) <= share*math.Abs(value)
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
