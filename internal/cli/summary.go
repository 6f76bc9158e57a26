package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A summary is the page of a result.
type summary struct {
	textpage.Page
	result  result.Result
	wording problem.Wording
}

// writeSummary writes a result for people to read.
func writeSummary(w io.Writer, net *network.Network, r result.Result, elapsed time.Duration) error {
	if r.Model != "" {
		_, err := io.WriteString(w, simulationSummary(r, elapsed))
		return err
	}
	kind := stock.KindOf(r)
	experiment := kind.Experiment
	p := summary{result: r, wording: kind.Wording}
	if net != nil {
		p.Row("network", filepath.Base(net.Name)+", "+r.Network.Size())
		p.Row("", fmt.Sprintf("%s (%s)", netproblem.DirectionOf(net.Directed), net.DirectionReason))
	} else if experiment == nil {
		p.Row("problem", r.Problem)
	}
	if experiment != nil {
		p.Row("search", fmt.Sprintf("%s, %s, seed %d, %.2f s", experiment.Rule(r), r.Topology, r.Seed, elapsed.Seconds()))
	} else {
		p.Row("search", fmt.Sprintf("%s, %s preset, %s, seed %d", r.Algorithm, r.Preset, r.Topology, r.Seed))
		p.Row("", fmt.Sprintf("%s, %s, %.2f s", textpage.Counted(r.Generations, "generation"), textpage.Counted(r.Evaluations, "evaluation"), elapsed.Seconds()))
		if r.FitnessCalls > 0 {
			p.Row("", textpage.Counted(r.FitnessCalls, "call")+" of the fitness")
		}
		if why, early := earlyEnds[r.Stopped]; early {
			p.Row("", why)
		}
	}
	p.Row("cells", result.Shape(r.Shape))
	p.Row("", "schedule "+r.Conditions())
	p.Row("", "")

	switch {
	case experiment != nil:
		experiment.Summary(&p.Page, r)
	case r.Nearest != nil:
		p.Row("", "Nothing feasible was found. This is the nearest miss.")
		p.solution(*r.Nearest)
	case r.Front == nil:
		p.solution(r.Solutions[0])
		p.Row("gap", gap(r))
	default:
		p.front()
		p.Row("", "")
		p.quality()
	}
	_, err := io.WriteString(w, p.String())
	return err
}

func simulationSummary(r result.Result, elapsed time.Duration) string {
	var p textpage.Page
	p.Words("model", "", strings.Fields(simulation.Title(r)))
	p.Row("run", fmt.Sprintf("%s, seed %d, %.2f s", r.Topology, r.Seed, elapsed.Seconds()))
	p.Row("", simulation.Length(r))
	p.Row("cells", result.Shape(r.Shape))
	p.Row("", "schedule "+r.Conditions())
	p.Row("", "")
	for _, line := range simulation.Lines(r) {
		p.Row(line.Name, line.Text)
	}
	return p.String()
}

var earlyEnds = map[runtime.Reason]string{
	runtime.Interrupted: "interrupted, so this is the best so far",
	runtime.Failed:      "failed, so this is the best so far",
	result.Target:       "stopped at the target",
	result.Stagnation:   "stopped for want of an improvement",
	runtime.Stalled:     "stalled, with nothing new to score",
}

const noReference = "unknown, for want of an exact answer"

func gap(r result.Result) string {
	if r.Reference == nil {
		return noReference
	}
	method, optimum := exactMethod(r), result.Number(r.Reference.Objectives[0][0])
	kind := stock.KindOf(r)
	difference := kind.Shown(r.Solutions[0].Objectives)[0] - kind.Shown(r.Reference.Objectives[0])[0]
	worse, better := "above", "below"
	if kind.Maximises(0) {
		worse, better = better, worse
	}
	switch stated := kind.Stated || r.Reference.Method == result.Given; {
	case stated && difference < 0:
		return fmt.Sprintf("none, %s the known optimum of %s", better, optimum)
	case stated && r.Gap != nil && *r.Gap == 0:
		return "0, optimal: the known optimum is " + optimum
	case stated && r.Gap != nil && r.GapIsAbsolute:
		return fmt.Sprintf("%s %s the known optimum of %s", r.GapText(), worse, optimum)
	case stated && r.Gap != nil:
		return fmt.Sprintf("%s %s the known optimum of %s, a difference of %s", r.GapText(), worse, optimum, result.Rounded(difference, 3))
	case r.Gap == nil:
		return fmt.Sprintf("above %s's %s", method, optimum)
	case *r.Gap == 0:
		return fmt.Sprintf("0%%, optimal: %s's is %s", method, optimum)
	}
	return fmt.Sprintf("%s above %s's %s", result.Percent(*r.Gap), method, optimum)
}

// quality writes the measures of a front.
func (p *summary) quality() {
	r, f := p.result, p.result.Front
	switch {
	case f.Share == nil:
		p.Row("gap", noReference)
	case isSample(r):
		p.Row("gap", fmt.Sprintf("%s at the worst of the %s", r.GapText(), textpage.Counted(len(r.Reference.Objectives), "known point")))
	default:
		exact := r.Reference.Objectives
		source := "by " + exactMethod(r)
		if stock.KindOf(r).Stated {
			source = "as the problem gives them"
		}
		p.Row("exact", fmt.Sprintf("%.0f of %s found (%s), %s",
			math.Round(*f.Share*float64(len(exact))), textpage.Counted(len(exact), "point"), result.Percent(*f.Share), source))
		p.Row("gap", p.frontGap())
	}
	if f.IGDPlus != nil {
		p.Row("IGD+", result.Rounded(*f.IGDPlus, 4))
	}
	if !f.Comparable {
		p.Row("hypervolume", "needs a --reference-point that is the same for every run")
	} else if f.Hypervolume != nil {
		text := result.Rounded(*f.Hypervolume, 6)
		switch {
		case f.ExactHypervolume == nil:
		case isSample(r):
			text += " against " + result.Rounded(*f.ExactHypervolume, 6) + " for the known points"
		default:
			text += " of the exact " + result.Rounded(*f.ExactHypervolume, 6)
		}
		var point []string
		for _, v := range f.ReferencePoint {
			point = append(point, result.Rounded(v, 6))
		}
		p.Words("hypervolume", "", strings.Fields(fmt.Sprintf("%s, up to (%s)", text, strings.Join(point, ", "))))
	}
}

// isSample reports whether a result's reference seems to be only some points of a continuous front, which no run finds.
func isSample(r result.Result) bool {
	const few = 0.05
	return !r.Reference.Exact || stock.KindOf(r).Stated && *r.Front.Share < few
}

// frontGap words the gap of a front that has a reference.
func (p *summary) frontGap() string {
	if p.wording.FrontGap != nil {
		if own := p.wording.FrontGap(p.result); own != "" {
			return own
		}
	}
	if p.result.Gap == nil {
		return "an exact value of 0 is missed"
	}
	return p.result.GapText() + " at the worst exact point"
}

// infeasible returns the error for a run that found only a nearest miss.
func infeasible(r result.Result) error {
	const shown = 3
	breaks := r.Nearest.Breaks
	why := strings.Join(breaks[:min(len(breaks), shown)], "; ")
	if len(breaks) > shown {
		why += fmt.Sprintf("; and %d more", len(breaks)-shown)
	}
	remedy := "Relax a limit, or search for longer with --evaluations"
	if r.Reference != nil && len(r.Reference.Objectives) == 0 {
		remedy = fmt.Sprintf("None exists, as %s shows, so relax a limit", exactMethod(r))
	} else if r.Reference != nil {
		remedy = "One exists, so search for longer with --evaluations"
	}
	return fmt.Errorf("no feasible %s was found; in the nearest miss, %s. %s", noun(stock.KindOf(r).Wording), why, remedy)
}

// noun returns what a solution is called.
func noun(w problem.Wording) string { return cmp.Or(w.Noun, "solution") }

// exactMethod words that of a result's reference.
func exactMethod(r result.Result) string {
	name := r.Reference.Method
	return cmp.Or(stock.KindOf(r).Wording.Methods[name], name)
}
