package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/runtime"
)

// progress draws a bar that shows how near a run is to its first limit. A
// terminal that cannot be drawn on is no reason to end the run, so it returns
// no errors.
type progress struct {
	terminal     io.Writer
	bar          *progressbar.ProgressBar
	kind         *problem.Kind
	limits       config.Limits
	runs         int
	began, drawn time.Time
}

const progressSteps = 1000

// eraseLine returns what clears the terminal's line. The command writes no colour and no other escape
// sequence, so NO_COLOR has nothing to turn off.
func eraseLine() string {
	width, _, _ := term.GetSize(int(os.Stderr.Fd()))
	return "\r" + strings.Repeat(" ", cmp.Or(width, textpage.Width)-1) + "\r"
}

func newProgress(w io.Writer, j *job.Job) *progress {
	return &progress{terminal: w, kind: j.Kind(), limits: j.Config.Limits, runs: j.Config.Runs, began: time.Now(), bar: progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(20),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
	)}
}

// isDue reports whether it is time to draw again, which the caller then does.
func (p *progress) isDue() bool {
	if time.Since(p.drawn) < 100*time.Millisecond {
		return false
	}
	p.drawn = time.Now()
	return true
}

// showRuns has the bar count the runs of a simulation, once the first has ended.
func (p *progress) showRuns(done int) {
	if p.isDue() {
		_ = p.bar.Set(min(int(share(done, p.runs)*progressSteps), progressSteps-1))
		p.bar.Describe(fmt.Sprintf("%d of %d runs", done, p.runs))
	}
}

func (p *progress) Record(g runtime.Generation) error {
	if !p.isDue() {
		return nil
	}
	done := max(
		share(g.Number, p.limits.Generations),
		share(g.Evaluations, p.limits.Evaluations),
		share(p.drawn.Sub(p.began), p.limits.Time),
	)
	_ = p.bar.Set(min(int(done*progressSteps), progressSteps-1))
	state := fmt.Sprint("generation ", g.Number)
	switch best := g.Solutions; {
	case len(best) == 0: // an experiment or a model scores nothing
	case best[0].Violation > 0:
		state += ", nothing feasible yet"
	case len(best[0].Objectives) > 1:
		state += ", " + textpage.Counted(len(best), "solution")
	default:
		state += ", best " + result.Number(p.kind.Shown(best[0].Objectives)[0])
	}
	p.bar.Describe(state)
	return nil
}

func (p *progress) Finish(result.Result) error {
	// The bar would clear only what it drew, and leave a ^C beside it.
	_, _ = io.WriteString(p.terminal, eraseLine())
	return nil
}

// share returns how much of a limit is used, or zero if there is no limit.
func share[T int | time.Duration](used, limit T) float64 {
	if limit == 0 {
		return 0
	}
	return float64(used) / float64(limit)
}
