package study

import (
	"math"
	"sort"

	"github.com/vicinity-evo/vicinity/internal/stats"
)

// A Curve is a step function: it has the value Y[i] from X[i] on.
type Curve struct{ X, Y []float64 }

func (c *Curve) add(x, y float64) { c.X, c.Y = append(c.X, x), append(c.Y, y) }

// At returns the value at x, which is NaN before the first step.
func (c Curve) At(x float64) float64 {
	steps := sort.Search(len(c.X), func(i int) bool { return c.X[i] > x })
	if steps == 0 {
		return math.NaN()
	}
	return c.Y[steps-1]
}

// on returns the curve with only the given steps.
func (c Curve) on(grid []float64) Curve {
	var coarse Curve
	for _, x := range grid {
		coarse.add(x, c.At(x))
	}
	return coarse
}

// A Band is the median and the quartiles of some curves. They are NaN where most curves are.
type Band struct{ X, Low, Median, High []float64 }

func band(grid []float64, curves []Curve) Band {
	b := Band{X: grid}
	for _, x := range grid {
		var values []float64
		for _, c := range curves {
			if v := c.At(x); !math.IsNaN(v) {
				values = append(values, v)
			}
		}
		if 2*len(values) <= len(curves) {
			values = []float64{math.NaN()}
		}
		b.Low = append(b.Low, stats.Quantile(values, 0.25))
		b.Median = append(b.Median, stats.Median(values))
		b.High = append(b.High, stats.Quantile(values, 0.75))
	}
	return b
}

// gridTo returns about two hundred whole numbers up to the last, evenly spaced from 0 or on a logarithmic axis from 1.
func gridTo(last int, logarithmic bool) (grid []float64) {
	const steps = 200
	for i := range steps + 1 {
		x := math.Round(float64(last) * float64(i) / steps)
		if logarithmic {
			x = math.Round(math.Pow(float64(last), float64(i)/steps))
		}
		if len(grid) == 0 || x > grid[len(grid)-1] {
			grid = append(grid, x)
		}
	}
	return grid
}
