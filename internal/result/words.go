package result

import (
	"fmt"

	"github.com/vicinity-evo/vicinity/agents"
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
	text := fmt.Sprintf("degree %s, diameter %s, mean path %s", degree, diameter, path)
	if s.Components > 0 {
		text += fmt.Sprintf(", in %d parts", s.Components)
	}
	return text
}

// Conditions words the schedule and the faults of a run.
func (r Result) Conditions() string {
	text, f := string(r.Schedule), r.Faults
	if r.Schedule == agents.Free {
		text += ", which the seed does not repeat"
	} else if !r.Repeatable {
		text += "; the seed does not repeat the fitness"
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

// GapText words the gap of a result that has one.
func (r Result) GapText() string {
	if r.GapIsAbsolute {
		return Rounded(*r.Gap, 3)
	}
	return Percent(*r.Gap)
}
