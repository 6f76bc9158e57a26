package cli

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/textpage"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// writeSummary writes a result for people to read.
func writeSummary(w io.Writer, net *network.Network, r result.Result, elapsed time.Duration) error {
	p := page{labels: r.Labels}
	if net != nil {
		p.Row("network", fmt.Sprintf("%s, %s, %s", filepath.Base(net.Name), textpage.Counted(len(net.Nodes), "node"), textpage.Counted(len(net.Links), "link")))
		p.Row("", fmt.Sprintf("%s (%s)", job.DirectionOf(net.Directed), net.DirectionReason))
	} else if r.Growth == nil {
		p.Row("problem", r.Problem)
	}
	if r.Growth != nil {
		p.Row("search", fmt.Sprintf("%s selection alone, %s, seed %d, %.2f s", r.Selection, r.Topology, r.Seed, elapsed.Seconds()))
	} else {
		p.Row("search", fmt.Sprintf("%s, %s preset, %s, seed %d", r.Algorithm, r.Preset, r.Topology, r.Seed))
		p.Row("", fmt.Sprintf("%s, %s, %.2f s", textpage.Counted(r.Generations, "generation"), textpage.Counted(r.Evaluations, "evaluation"), elapsed.Seconds()))
		if why, early := earlyEnds[r.Stopped]; early {
			p.Row("", why)
		}
	}
	p.Row("cells", result.Shape(r.Shape))
	p.Row("", "schedule "+r.Conditions())
	p.Row("", "")

	switch {
	case r.Growth != nil:
		p.growth(r.Growth)
	case r.Nearest != nil:
		p.Row("", "Nothing feasible was found. This is the nearest miss.")
		p.solution(r.Objectives, *r.Nearest)
	case r.Front == nil:
		p.solution(r.Objectives, r.Solutions[0])
		p.Row("gap", gap(r))
	default:
		p.front(r)
		p.Row("", "")
		p.quality(r)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

var earlyEnds = map[runtime.Reason]string{
	runtime.Interrupted: "interrupted, so this is the best so far",
	runtime.Failed:      "failed, so this is the best so far",
	runtime.Stalled:     "stalled, with nothing new to score",
}

// methods words the exact methods.
var methods = map[string]string{
	"dijkstra":                  "Dijkstra",
	"label-setting":             "label setting",
	"successive-shortest-paths": "successive shortest paths",
	"enumeration":               "enumeration",
}

const noReference = "unknown, for want of an exact answer"

func gap(r result.Result) string {
	if r.Reference == nil {
		return noReference
	}
	method, optimum := methods[r.Reference.Method], result.Number(r.Reference.Objectives[0][0])
	switch {
	case r.Gap == nil:
		return fmt.Sprintf("above %s's %s", method, optimum)
	case *r.Gap == 0:
		return fmt.Sprintf("0%%, optimal: %s's is %s", method, optimum)
	}
	return fmt.Sprintf("%s above %s's %s", result.Percent(*r.Gap), method, optimum)
}

// quality writes the measures of a front.
func (p *page) quality(r result.Result) {
	f := r.Front
	if f.Share == nil {
		p.Row("gap", noReference)
	} else {
		exact := r.Reference.Objectives
		p.Row("exact", fmt.Sprintf("%.0f of %s found (%s), by %s",
			math.Round(*f.Share*float64(len(exact))), textpage.Counted(len(exact), "point"), result.Percent(*f.Share), methods[r.Reference.Method]))
		switch {
		case r.Gap != nil && r.Problem == flow.Name:
			p.Row("gap", result.Percent(*r.Gap)+" at the worst breakpoint; the greatest flow is reached")
		case r.Gap != nil:
			p.Row("gap", result.Percent(*r.Gap)+" at the worst exact point")
		case r.Problem == flow.Name && r.Solutions[len(r.Solutions)-1].Objectives[0] < exact[len(exact)-1][0]:
			p.Row("gap", "the greatest flow, "+result.Number(exact[len(exact)-1][0])+", is not reached")
		default:
			p.Row("gap", "an exact value of 0 is missed")
		}
	}
	if f.IGDPlus != nil {
		p.Row("IGD+", result.Rounded(*f.IGDPlus, 4))
	}
	if f.Hypervolume != nil {
		text := result.Rounded(*f.Hypervolume, 6)
		if f.ExactHypervolume != nil {
			text += " of the exact " + result.Rounded(*f.ExactHypervolume, 6)
		}
		var point []string
		for _, v := range f.ReferencePoint {
			point = append(point, result.Rounded(v, 6))
		}
		p.Words("hypervolume", "", strings.Fields(fmt.Sprintf("%s, up to (%s)", text, strings.Join(point, ", "))))
	}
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
		remedy = fmt.Sprintf("None exists, as %s shows, so relax a limit", methods[r.Reference.Method])
	} else if r.Reference != nil {
		remedy = "One exists, so search for longer with --evaluations"
	}
	return fmt.Errorf("no feasible %s was found; in the nearest miss, %s. %s", noun(r), why, remedy)
}

// noun returns what a solution of the result is called.
func noun(r result.Result) string {
	if r.Network == nil {
		return "solution"
	}
	return r.Problem
}
