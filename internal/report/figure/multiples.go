package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// hideEachOther reports whether a plot has a trace that cannot be followed for much of its way. That is where it runs
// along another, or through the bands of two.
func hideEachOther(traces []trace, p *plot.Plot) bool {
	const much = 0.5
	traces = slices.DeleteFunc(slices.Clone(traces), func(t trace) bool { return t.Reference })
	if slices.ContainsFunc(traces, func(t trace) bool { return t.Name == "" }) {
		return false
	}
	for i, t := range traces {
		others := slices.Delete(slices.Clone(traces), i, i+1)
		const mostLooks = 200
		looks := spread(t.xys, mostLooks)
		hidden := 0
		for _, at := range looks {
			lines, bands := 0, 0
			for _, other := range others {
				onLine, inBand := other.covers(at.X, at.Y, p)
				if onLine {
					lines++
				}
				if inBand {
					bands++
				}
			}
			if lines > 0 || bands > 1 {
				hidden++
			}
		}
		if len(looks) > 1 && float64(hidden) > much*float64(len(looks)) {
			return true
		}
	}
	return false
}

// covers reports whether a place of a plot is on the trace's line or one of its points, and whether it is in its band.
func (t trace) covers(x, y float64, p *plot.Plot) (onLine, inBand bool) {
	const near = 0.012 // as a share of an axis
	isNear := func(a *plot.Axis, u, v float64) bool { return math.Abs(a.Norm(u)-a.Norm(v)) < near }
	for i := range t.Y {
		if !drawable(t.X[i]) || !drawable(t.Y[i]) || !isNear(&p.X, x, t.X[i]) {
			continue
		}
		onLine = onLine || isNear(&p.Y, y, t.Y[i])
		inBand = inBand || t.Low != nil && t.Low[i] <= y && y <= t.High[i]
	}
	return onLine, inBand
}

// multiples draws each trace in a panel that has the axes of the whole plot. The other lines are behind it, in grey.
func multiples(x, y Axis, traces []trace, whole *plot.Plot) Figure {
	const panelHeight = 112
	var own, references, others []trace
	for _, t := range traces {
		if t.Reference {
			references = append(references, t)
			continue
		}
		own = append(own, t)
		if !t.Points {
			others = append(others, t.faint())
		}
	}
	columns := 2
	if len(own) == 3 || len(own) > 4 {
		columns = 3
	}
	rows := (len(own) + columns - 1) / columns
	panels := make([][]*plot.Plot, rows)
	for row := range panels {
		panels[row] = make([]*plot.Plot, columns)
	}
	for i, t := range own {
		t.line.Dashes = nil
		p := panel(t.Name, slices.Concat(others, references, []trace{t}), whole)
		if i%columns > 0 {
			p.Y.Tick.Marker = unlabelled{p.Y.Tick.Marker}
		}
		panels[i/columns][i%columns] = p
	}

	keys := keysOf(references)
	if len(others) > 0 {
		keys = append(keys, key{"the other panels' lines", others[0].mark()})
	}
	size := vg.Point{X: width, Y: max(vg.Length(rows*panelHeight), 0.7*height)}
	return withLegend(size, named(x, y, func(c draw.Canvas) {
		canvases := plot.Align(panels, draw.Tiles{Rows: rows, Cols: columns, PadX: 8, PadY: 8}, c)
		for i := range own {
			panels[i/columns][i%columns].Draw(canvases[i/columns][i%columns])
		}
	}), keys)
}

// faint returns the trace as a thin grey line.
func (t trace) faint() trace {
	grey := color.Gray{Y: 185}
	return trace{xys: t.xys, line: draw.LineStyle{Color: grey, Width: 0.6}, glyph: draw.GlyphStyle{Color: grey, Radius: 1, Shape: draw.CircleGlyph{}}}
}

func panel(title string, traces []trace, whole *plot.Plot) *plot.Plot {
	const longestTitle = 26
	p := plotOf(traces)
	p.Title.Text = shortened(title, longestTitle)
	p.Title.TextStyle.Font = lettering(9).Font
	p.X, p.Y = whole.X, whole.Y
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		a.Tick.Label.Font = lettering(8).Font
		a.Tick.Length = 4
		a.Padding = 2
	}
	p.X.Tick.Marker = sparse{p.X.Tick.Marker, 3}
	p.Y.Tick.Marker = sparse{p.Y.Tick.Marker, 5}
	return p
}

// sparse keeps at most so many of the ticks of another ticker.
type sparse struct {
	plot.Ticker
	most int
}

func (s sparse) Ticks(least, most float64) (kept []plot.Tick) {
	all := s.Ticker.Ticks(least, most)
	for i := 0; i < len(all); i += (len(all) + s.most - 1) / s.most {
		kept = append(kept, all[i])
	}
	return kept
}

// unlabelled has the ticks of another ticker without their text. They keep their lines in the grid.
type unlabelled struct{ plot.Ticker }

func (u unlabelled) Ticks(least, most float64) []plot.Tick {
	all := u.Ticker.Ticks(least, most)
	for i := range all {
		all[i].Label = " "
	}
	return all
}
