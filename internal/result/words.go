package result

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Shape words the measures of a topology.
func Shape(s topology.Shape) string {
	degree, diameter, path := fmt.Sprint(s.MinDegree), fmt.Sprint(s.Diameter), Rounded(s.MeanPath, 3)
	if s.MaxDegree > s.MinDegree {
		degree = fmt.Sprintf("%d to %d (mean %s)", s.MinDegree, s.MaxDegree, Rounded(s.MeanDegree, 3))
	}
	if s.Sampled > 0 {
		diameter, path = "at least "+diameter, "about "+path
	}
	return fmt.Sprintf("degree %s, diameter %s, mean path %s", degree, diameter, path)
}

// Conditions words the schedule and the faults of a run.
func (r Result) Conditions() string {
	text, f := string(r.Schedule), r.Faults
	if !r.Repeatable {
		text += ", which the seed does not repeat"
	}
	if f.Loss > 0 {
		text += "; loss " + Number(f.Loss)
	}
	if f.Delay > 0 {
		text += fmt.Sprintf("; delay %d", f.Delay)
	}
	if f.Failure > 0 {
		text += fmt.Sprintf("; failure %s with downtime %d", Number(f.Failure), f.Downtime)
	}
	return text
}

// Times words the takeover times.
func (g Growth) Times() string {
	var times []float64
	for _, t := range g.Takeover {
		if t != nil {
			times = append(times, *t)
		}
	}
	runs := fmt.Sprintf("%d runs", len(times))
	switch {
	case len(times) == 0:
		return "not reached"
	case len(g.Takeover) == 1:
		return "at generation " + Rounded(times[0], 5)
	case len(times) < len(g.Takeover):
		runs = fmt.Sprintf("the %d of %d runs that reached it", len(times), len(g.Takeover))
	}
	if slices.Min(times) == slices.Max(times) {
		return fmt.Sprintf("at generation %s in each of %s", Rounded(times[0], 5), runs)
	}
	mean, deviation := stat.MeanStdDev(times, nil)
	return fmt.Sprintf("at generation %s on average, with a standard error of %s; from %s to %s in %s", Rounded(mean, 5),
		Rounded(stat.StdErr(deviation, float64(len(times))), 2), Rounded(slices.Min(times), 5), Rounded(slices.Max(times), 5), runs)
}

// Labelled puts the label of each node, if it has one, before its name.
func (r Result) Labelled(names ...string) (words []string) {
	for _, name := range names {
		if label, ok := r.Labels[name]; ok {
			name = fmt.Sprintf("%s (%s)", label, name)
		}
		words = append(words, name)
	}
	return words
}
