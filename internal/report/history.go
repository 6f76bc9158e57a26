package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/figure"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
)

// measures words the columns of a history that describe a population.
var measures = []struct{ column, axis, caption string }{
	{history.Distinct, "distinct genomes", "Diversity: the number of different genomes"},
	{history.Entropy, "entropy (bits)", "Diversity: the entropy of the genomes"},
	{history.Distance, "mean distance", "Diversity: the mean distance between two cells' genomes"},
	{history.Lineages, "lineages", "The founders that still have a descendant"},
	{history.MoransI, "Moran's I", "How alike neighbours are in the first objective, where 0 is no more than any two cells"},
}

var generations = figure.Axis{Name: "generation"}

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

func (r run) addHistory(s *section) {
	h := r.history
	x := h.Column(history.Generation)
	if experiment := r.kind().Experiment; experiment != nil {
		r.addOwnMeasures(s, experiment.Measures)
	} else if spent := h.Column(history.Evaluations); spent != nil {
		r.addConvergence(s, spent)
	}
	for _, m := range measures {
		s.add(strings.ReplaceAll(m.column, "_", "-"), m.caption+".",
			figure.Chart(generations, figure.Axis{Name: m.axis, Log: m.column == history.Lineages}, figure.Series{X: x, Y: h.Column(m.column)}))
	}

	var messages, improvements []figure.Series
	for _, column := range h.Columns {
		values := h.Column(column)
		if kind, ok := strings.CutPrefix(column, history.Messages); (ok || column == "lost") && values != nil && slices.Max(values) > 0 {
			messages = append(messages, pooled(kind, x, values, slices.Repeat([]float64{1}, len(x))))
		}
		if role, ok := strings.CutPrefix(column, history.Improvement); ok && values != nil {
			name := role
			if role == agents.RoleFitness {
				name = "the algorithm's own"
			}
			improvements = append(improvements, pooled(name, x, values, h.Column(history.Offspring+role)))
		}
	}
	r.addStates(s, x)
	s.add("improvement", "The share of each operator's offspring that no parent is as good as.", figure.Chart(generations, figure.Axis{Name: "rate of improvement"}, improvements...))
	s.add("messages", "The messages of each kind. Kinds that are equally many hide each other.", figure.Chart(generations, figure.Axis{Name: "messages in a generation"}, messages...))
}

// addStates adds a figure for each of the first columns that follow the cells' state.
func (r run) addStates(s *section, x []float64) {
	const most = 8
	shown := 0
	for _, column := range r.history.Columns {
		field, ok := strings.CutPrefix(column, history.State)
		if !ok || shown == most {
			continue
		}
		shown++
		// A field's name is its author's, and so is no name for a file.
		s.add(fmt.Sprint("state-", shown), fmt.Sprintf("The cells' state: the mean of %s.", field),
			figure.Chart(generations, figure.Axis{Name: field}, figure.Series{X: x, Y: r.history.Column(column)}))
	}
}

// pooled returns the weighted means of a noisy column after generation 0, in windows that grow longer.
func pooled(name string, x, values, weights []float64) figure.Series {
	s := figure.Series{Name: name}
	for from := 1; from < len(weights); {
		to := min(from+1+min(from/8, len(weights)/50), len(weights))
		var sum, weight float64
		for i := from; i < to; i++ {
			if weights[i] > 0 {
				sum, weight = sum+values[i]*weights[i], weight+weights[i]
			}
		}
		s.X, s.Y, from = append(s.X, (x[from]+x[to-1])/2), append(s.Y, sum/weight), to
	}
	return s
}

// addOwnMeasures draws those of an experiment, whose history is that of its first run.
func (r run) addOwnMeasures(s *section, own []problem.Measure) {
	several := false
	for _, m := range own {
		series := []figure.Series{{Name: "first run", X: r.history.Column(history.Generation), Y: r.history.Column(m.Column)}}
		if curve := m.Mean(r.Result); curve != nil {
			mean := figure.Series{Name: "mean of all runs", Y: curve}
			for generation := range curve {
				mean.X = append(mean.X, float64(generation))
			}
			series = append(series, mean)
			several = true
		}
		s.add(m.Figure, m.Caption+".", figure.Chart(generations, figure.Axis{Name: m.Axis}, series...))
	}
	if several {
		s.Notes = append(s.Notes, "The heat map and the other figures are of the first run.")
	}
}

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
	if exact := r.exact(); len(exact) > 0 {
		optimum := slices.MinFunc(exact, func(a, b []float64) int { return cmp.Compare(r.kind().Shown(a)[0], r.kind().Shown(b)[0]) })
		series = withOptimum(series, spent, optimum[0])
	}
	s.add("convergence", "Convergence: the best so far, and the median of the feasible cells between their quartiles.",
		figure.Chart(evaluations, figure.Axis{Name: name, Log: true}, series...))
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
