package simulation

import (
	"fmt"
	"math"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A Line is a part of the outcome of a simulation, for people to read.
type Line struct{ Name, Text string }

// Lines words the measures of a result: those at the end of its run, or their means if it has several.
func Lines(r result.Result) (lines []Line) {
	if len(r.Runs) < 2 {
		for _, m := range r.Measures {
			text := "no value"
			if m.Value != nil {
				text = result.Rounded(*m.Value, 6)
			}
			lines = append(lines, Line{m.Name, text})
		}
		return lines
	}
	lines = []Line{{"runs", textpage.Grouped(len(r.Runs)) + "; these are the means at their ends, with 95% intervals"}}
	for i, m := range r.Runs[0].Measures {
		lines = append(lines, Line{m.Name, mean(r.Runs, func(run result.Run) float64 { return run.Measures[i].Number() })})
	}
	lines = append(lines, Line{"generations", mean(r.Runs, func(run result.Run) float64 { return float64(run.Generations) })})
	if r.CutShort > 0 {
		lines = append(lines, Line{"cut short", textpage.Counted(r.CutShort, "run") + ", by a limit, before the model had stopped"})
	}
	return lines
}

func mean(runs []result.Run, of func(result.Run) float64) string {
	var values []float64
	for _, run := range runs {
		if v := of(run); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	if len(values) == 0 {
		return "no value"
	}
	m, low, high := stats.MeanInterval(values)
	text := result.Rounded(m, 4)
	if high > low {
		text += fmt.Sprintf(" (%s to %s)", result.Rounded(low, 4), result.Rounded(high, 4))
	}
	if len(values) < len(runs) {
		text += fmt.Sprintf(", over the %s that have a value", textpage.Counted(len(values), "run"))
	}
	return text
}

// Length words how long the first run of a result took, and why it ended.
func Length(r result.Result) string {
	text := textpage.Counted(r.Generations, "generation")
	stopped := r.Stopped
	if len(r.Runs) > 1 {
		text += " in the first run"
		stopped = r.Runs[0].Stopped
	}
	switch {
	case stopped == conditionMet:
		text += ", until the model stopped"
	case r.CutShort > 0 && len(r.Runs) < 2:
		text += ", before the model had stopped"
	}
	switch r.Stopped {
	case runtime.Interrupted:
		text += "; then it was interrupted"
	case runtime.Failed:
		text += "; then it failed"
	}
	return text
}

// Title words the model of a result, with its parameters.
func Title(r result.Result) string {
	var settings []string
	for _, p := range r.Parameters {
		settings = append(settings, p.Name+"="+result.Number(p.Number()))
	}
	if settings == nil {
		return r.Model
	}
	return fmt.Sprintf("%s (%s)", r.Model, strings.Join(settings, ", "))
}
