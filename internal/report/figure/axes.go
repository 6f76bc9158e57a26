package figure

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/vicinity-evo/vicinity/internal/result"
)

// An Axis is labelled with its name.
type Axis struct {
	Name string
	// Log asks for a logarithmic scale, which is used if the values are positive and far apart.
	Log bool
}

func newPlot() *plot.Plot {
	p := plot.New()
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		a.Label.TextStyle.Font, a.Tick.Label.Font = lettering(10).Font, lettering(9).Font
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 232}, color.Gray{Y: 232}
	p.Add(grid)
	return p
}

// finish labels and scales an axis whose data have been added.
func (a Axis) finish(axis *plot.Axis) {
	axis.Label.Text = label(a.Name)
	if a.Log && axis.Min > 0 && axis.Max > 50*axis.Min {
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
		return
	}
	pad := (axis.Max - axis.Min) / 40
	if size := math.Abs(axis.Max); pad <= 1e-9*size { // or the ticks would show rounding
		pad = max(size, 1) / 20
	}
	if axis.Min != 0 {
		axis.Min -= pad
	}
	axis.Max, axis.Tick.Marker = axis.Max+pad, plot.TickerFunc(roundTicks)
}

// named returns a drawing that has the names of the axes below and beside another. Gonum's own name of a logarithmic
// axis takes a third of the plot's height.
func named(x, y Axis, body func(draw.Canvas)) func(draw.Canvas) {
	const margin = 15
	return func(c draw.Canvas) {
		inner := draw.Crop(c, margin, 0, margin, 0)
		body(inner)
		style := lettering(10)
		style.XAlign = text.XCenter
		c.FillText(style, vg.Point{X: inner.Center().X + margin, Y: c.Min.Y + 2}, label(x.Name))
		style.Rotation = math.Pi / 2
		style.YAlign = text.YTop
		c.FillText(style, vg.Point{X: c.Min.X, Y: inner.Center().Y + margin/2}, label(y.Name))
	}
}

// roundTicks are at multiples of 1, 2 or 5. Gonum's default ones are often only two or three.
func roundTicks(least, most float64) (all []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10((most-least)/8)))
	for i := 0; (most-least)/step > 7; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	for k := math.Ceil(least / step); k*step <= most; k++ {
		all = append(all, plot.Tick{Value: k * step, Label: number(k*step, 10)})
	}
	return all
}

// logTicks are at powers of ten, and where those are few also at three times each.
func logTicks(least, most float64) (all []plot.Tick) {
	first, last := int(math.Ceil(math.Log10(least))), int(math.Floor(math.Log10(most)))
	factors := []float64{1}
	if last-first < 2 {
		factors = append(factors, 3)
		first--
	}
	for power := first; power <= last; power += 1 + (last-first)/9 {
		for _, factor := range factors {
			if v := factor * math.Pow10(power); v >= least && v <= most {
				all = append(all, plot.Tick{Value: v, Label: number(v, 1)})
			}
		}
	}
	return all
}

// number writes a value for a tick or a legend, which has no room for a long one.
func number(v float64, digits int) string {
	if math.Abs(v) >= 1e7 {
		rounded, _ := strconv.ParseFloat(result.Rounded(v, digits), 64)
		return strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	return result.Rounded(v, digits)
}

// drawable reports whether a value can be placed on an axis.
func drawable(v float64) bool { return math.Abs(v) < 1e300 }
