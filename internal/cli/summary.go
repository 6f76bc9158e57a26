package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// writeSummary writes a result for people to read.
func writeSummary(w io.Writer, net *network.Network, r job.Result, elapsed time.Duration) error {
	var out strings.Builder
	width := max(len("network"), utf8.RuneCountInString(r.Objectives[0])) + 2
	row := func(label, text string) { fmt.Fprintf(&out, "%-*s%s\n", width, label, text) }

	direction := network.Undirected
	if net.Directed {
		direction = network.Directed
	}
	row("network", fmt.Sprintf("%s, %s, %s", filepath.Base(net.Name), counted(len(net.Nodes), "node"), counted(len(net.Links), "link")))
	row("", fmt.Sprintf("%s (%s)", direction, net.DirectionReason))
	row("search", fmt.Sprintf("%s, %s preset, %s, seed %d", r.Algorithm, r.Preset, r.Topology, r.Seed))
	row("", fmt.Sprintf("%s, %s, %.2f s", counted(r.Generations, "generation"), counted(r.Evaluations, "evaluation"), elapsed.Seconds()))
	if why, early := earlyEnds[r.Stopped]; early {
		row("", why)
	}

	for _, s := range r.Solutions {
		out.WriteByte('\n')
		label := "route"
		for _, line := range wrapRoute(s.Nodes, 80-width) {
			row(label, line)
			label = ""
		}
		row(r.Objectives[0], number(s.Objectives[0]))
		row("gap", gap(r))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

var earlyEnds = map[runtime.Reason]string{
	runtime.Interrupted: "interrupted, so this is the best so far",
	runtime.Failed:      "failed, so this is the best so far",
	runtime.Stalled:     "stalled, with nothing new to score",
}

func gap(r job.Result) string {
	if r.Reference == nil {
		return "unknown: Dijkstra's algorithm does not apply to this fitness"
	}
	optimum := number(r.Reference.Objectives[0][0])
	switch {
	case r.Gap == nil:
		return "above Dijkstra's " + optimum
	case *r.Gap == 0:
		return "0%, optimal: Dijkstra's is " + optimum
	}
	return fmt.Sprintf("%s%% above Dijkstra's %s", rounded(100**r.Gap, 3), optimum)
}

// wrapRoute joins nodes with arrows, in lines of about the given width.
func wrapRoute(nodes []string, width int) []string {
	lines := []string{nodes[0]}
	for _, node := range nodes[1:] {
		last := &lines[len(lines)-1]
		if step := "→ " + node; utf8.RuneCountInString(*last+step) < width {
			*last += " " + step
		} else {
			lines = append(lines, step)
		}
	}
	return lines
}

// number writes a cost without the noise that adding floats leaves in it.
func number(v float64) string { return rounded(v, 12) }

// rounded writes v to a number of significant digits, without an exponent.
func rounded(v float64, digits int) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return message.NewPrinter(language.English).Sprintf("%d %s", n, noun)
}
