package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Surface has a value for each X with each Y, where Y changes fastest. One that is NaN is left blank.
type Surface struct{ X, Y, Values []float64 }

// Map draws the surface as a heat map, with a tile of the same size for each value.
func (s Surface) Map(x, y, value string) Figure {
	known := slices.DeleteFunc(slices.Clone(s.Values), func(v float64) bool { return !drawable(v) })
	if len(known) == 0 {
		return Figure{}
	}
	least, most, scale := slices.Min(known), slices.Max(known), viridis()
	shade := func(v float64) color.Color { return scale[int((v-least)/max(most-least, 1e-300)*(shades-1))] }

	p := newPlot()
	for i, v := range s.Values {
		if drawable(v) {
			p.Add(tile(float64(i/len(s.Y)), float64(i%len(s.Y)), shade(v)))
		}
	}
	nameTiles(&p.X, x, s.X)
	nameTiles(&p.Y, y, s.Y)
	var keys []key
	for i := range swatches {
		v := min(least+(most-least)*float64(i)/(swatches-1), most)
		keys = append(keys, key{number(v, 3), tile(0, 0, shade(v))})
	}
	keys[0].name = value + " " + keys[0].name
	return withLegend(vg.Point{X: width, Y: height}, p.Draw, keys)
}

// tile has an outline of its own colour, or seams would show.
func tile(x, y float64, c color.Color) *plotter.Polygon {
	corners := plotter.XYs{{X: x - 0.5, Y: y - 0.5}, {X: x + 0.5, Y: y - 0.5}, {X: x + 0.5, Y: y + 0.5}, {X: x - 0.5, Y: y + 0.5}}
	return &plotter.Polygon{XYs: []plotter.XYs{corners}, Color: c, LineStyle: draw.LineStyle{Color: c, Width: 0.4}}
}

func nameTiles(axis *plot.Axis, name string, values []float64) {
	const mostTicks = 12
	var marks plot.ConstantTicks
	for i := 0; i < len(values); i += (len(values) + mostTicks - 1) / mostTicks {
		marks = append(marks, plot.Tick{Value: float64(i), Label: number(values[i], 6)})
	}
	axis.Label.Text = label(name)
	axis.Tick.Marker = marks
	axis.Min, axis.Max = -0.5, float64(len(values))-0.5
}
