package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
)

var evaluations = figure.Axis{Name: "evaluations", Log: true}

func (r run) addConvergence(s *section, spent []float64) {
	if len(r.Objectives) > 1 {
		series := []figure.Series{{Name: "all found so far", X: spent, Y: r.history.Column(history.Hypervolume)}}
		if r.Front != nil && r.Front.ExactHypervolume != nil {
			series = append(series, level("exact", spent, *r.Front.ExactHypervolume))
		}
		var point []string
		for _, name := range r.Objectives {
			if values := r.history.Column(history.Reference + name); values != nil {
				point = append(point, result.Rounded(values[len(values)-1], 6))
			}
		}
		caption := "Convergence: the hypervolume of the solutions, up to (" + strings.Join(point, ", ") + ")."
		if r.Front != nil && r.Reference == nil && !r.Front.Comparable {
			caption += " That point lies beyond this run's first feasible population, so the volume cannot be compared with another run's."
		}
		s.add("hypervolume", caption, figure.Chart(evaluations, figure.Axis{Name: "hypervolume"}, series...))
	}

	name := r.Objectives[0]
	best := r.history.Column(history.Best)
	if best == nil {
		best = r.history.Column(history.Best + "_" + name)
	}
	series := []figure.Series{{Name: "best so far", X: spent, Y: best}, quartiles(r.history.Frames)}
	y := figure.Axis{Name: name, Log: true}
	if exact := r.exact(); len(exact) > 0 {
		optimum := slices.MinFunc(exact, func(a, b []float64) int { return cmp.Compare(r.kind().Shown(a)[0], r.kind().Shown(b)[0]) })
		if r.kind().Stated && len(r.Objectives) == 1 {
			series[1] = apartFrom(optimum[0], series[1])
			y, series = distances(name, optimum[0], series)
		} else {
			series = withOptimum(series, spent, optimum[0])
		}
	}
	s.add("convergence", "Convergence: the best so far, and the median of the feasible cells between their quartiles.",
		figure.Chart(evaluations, y, series...))
}

// apartFrom returns the cells' quartiles until one of them cannot be told from a value by a frame's seven digits.
func apartFrom(value float64, q figure.Series) figure.Series {
	for i := range q.Y {
		if min(math.Abs(q.Low[i]-value), math.Abs(q.High[i]-value)) < 1e-6*math.Abs(value) {
			return figure.Series{Name: q.Name, X: q.X[:i], Y: q.Y[:i], Low: q.Low[:i], High: q.High[:i]}
		}
	}
	return q
}

// quartiles returns those of the first objective.
func quartiles(frames []history.Frame) figure.Series {
	s := figure.Series{Name: "median cell"}
	for _, f := range frames {
		var values []float64
		for _, v := range f.Values[0] {
			if !math.IsNaN(float64(v)) {
				values = append(values, float64(v))
			}
		}
		slices.Sort(values)
		if len(values) > 0 {
			s.X, s.Y = append(s.X, float64(f.Evaluations)), append(s.Y, stats.Median(values))
			s.Low, s.High = append(s.Low, stats.Quantile(values, 0.25)), append(s.High, stats.Quantile(values, 0.75))
		}
	}
	return s
}

// level returns a reference line over the range of x.
func level(name string, x []float64, y float64) figure.Series {
	return figure.Series{Name: name, X: []float64{slices.Min(x), slices.Max(x)}, Y: []float64{y, y}, Reference: true}
}

// withOptimum adds the line of an exact value, unless that is 0, which would cost the chart its logarithmic axis.
func withOptimum(series []figure.Series, x []float64, optimum float64) []figure.Series {
	if optimum == 0 {
		return series
	}
	return append(series, level("exact", x, optimum))
}

// distances returns how far some series are from an optimum that a problem states. That is often an arbitrary number, near
// which they would all be one line. A history has twelve digits, so none is drawn nearer than that.
func distances(name string, optimum float64, series []figure.Series) (figure.Axis, []figure.Series) {
	if optimum == 0 {
		return figure.Axis{Name: name, Log: true}, series
	}
	least := 1e-11 * math.Abs(optimum)
	from := func(values []float64) (all []float64) {
		for _, v := range values {
			all = append(all, max(math.Abs(v-optimum), least))
		}
		return all
	}
	var moved []figure.Series
	for _, s := range series {
		moved = append(moved, figure.Series{Name: s.Name, X: s.X, Y: from(s.Y), Low: from(s.Low), High: from(s.High)})
	}
	return figure.Axis{Name: "distance of " + name + " from its optimum", Log: true}, moved
}
