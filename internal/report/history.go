package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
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

func (r run) addHistory(s *section) {
	h := r.history
	x := h.Column(history.Generation)
	if experiment := r.kind().Experiment; experiment != nil {
		r.addOwnMeasures(s, experiment.Measures)
	} else if spent := h.Column(history.Evaluations); spent != nil {
		r.addConvergence(s, spent)
	}
	for _, m := range measures {
		y := figure.Axis{Name: m.axis, Log: m.column == history.Lineages}
		s.addChart(strings.ReplaceAll(m.column, "_", "-"), m.caption+".", hardly, generations, y, figure.Series{X: x, Y: h.Column(m.column)})
	}
	r.addStates(s, x)
	r.addImprovements(s, x)
	r.addMessages(s, x)
}

func (r run) addImprovements(s *section, x []float64) {
	var series []figure.Series
	for _, column := range r.history.Columns {
		role, ok := strings.CutPrefix(column, history.Improvement)
		values := r.history.Column(column)
		if !ok || values == nil {
			continue
		}
		name := role
		if role == agents.RoleFitness {
			name = "the algorithm's own"
		}
		series = append(series, pooled(name, x, values, r.history.Column(history.Offspring+role)))
	}
	s.addChart("improvement", "The share of each operator's offspring that no parent is as good as.", 0, generations, figure.Axis{Name: "rate of improvement"}, series...)
}

func (r run) addMessages(s *section, x []float64) {
	var varying []figure.Series
	for _, column := range r.history.Columns {
		kind, ok := strings.CutPrefix(column, history.Messages)
		values := r.history.Column(column)
		if !ok && column != "lost" || values == nil || slices.Max(values) == 0 {
			continue
		}
		series := pooled(kind, x, values, slices.Repeat([]float64{1}, len(x)))
		if !s.addLevel("the number of "+kind+" messages", hardly, series) {
			varying = append(varying, series)
		}
	}
	s.add("messages", "The messages of each kind.", figure.Chart(generations, figure.Axis{Name: "messages in a generation"}, varying...))
}

// addStates adds a figure for each of the first columns that follow the cells' state. Generation 0 has only the fields' defaults.
func (r run) addStates(s *section, x []float64) {
	const most = 8
	shown := 0
	for _, column := range r.history.Columns {
		field, ok := strings.CutPrefix(column, history.State)
		values := r.history.Column(column)
		if !ok || shown == most || len(values) < 2 {
			continue
		}
		series := figure.Series{X: x[1:], Y: values[1:]}
		if s.addLevel("the mean of "+field, 0, series) {
			continue
		}
		shown++
		// A field's name is its author's, and so is no name for a file.
		s.add(fmt.Sprint("state-", shown), fmt.Sprintf("The cells' state: the mean of %s.", field), figure.Chart(generations, figure.Axis{Name: field}, series))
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
