package takeover

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

func rule(r result.Result) string { return r.Selection + " selection alone" }

func facts(r result.Result) []problem.Fact {
	if r.Growth == nil {
		return nil
	}
	return []problem.Fact{{Name: "selection", Text: r.Selection}, {Name: "takeover", Text: timesText(r.Growth)}}
}

// summary writes the takeover times, and the curve at about ten generations.
func summary(p *textpage.Page, r result.Result) {
	g := r.Growth
	p.Words("takeover", "", strings.Fields(timesText(g)))
	p.Row("", "")
	rows, last := []textpage.Row{{Cells: []string{"generation", "holders"}}}, len(g.Curve)-1
	for i, n := 0, min(last, 10); i <= n; i++ {
		generation := i * last / max(n, 1)
		share := g.Curve[generation]
		rows = append(rows, textpage.Row{Cells: []string{fmt.Sprint(generation), fmt.Sprintf("%.1f%%", 100*share)}, Path: []string{strings.Repeat("█", int(math.Round(40*share)))}})
	}
	p.Table("growth", rows)
}

// timesText words the takeover times.
func timesText(g *result.Growth) string {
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
		return "at generation " + result.Rounded(times[0], 5)
	case len(times) < len(g.Takeover):
		runs = fmt.Sprintf("the %d of %d runs that reached it", len(times), len(g.Takeover))
	}
	if slices.Min(times) == slices.Max(times) {
		return fmt.Sprintf("at generation %s in each of %s", result.Rounded(times[0], 5), runs)
	}
	mean, deviation := stat.MeanStdDev(times, nil)
	return fmt.Sprintf("at generation %s on average, with a standard error of %s; from %s to %s in %s", result.Rounded(mean, 5),
		result.Rounded(stat.StdErr(deviation, float64(len(times))), 2), result.Rounded(slices.Min(times), 5), result.Rounded(slices.Max(times), 5), runs)
}
