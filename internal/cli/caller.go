package cli

import (
	"bufio"
	"context"
	"os"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/runtime"
)

// serveCaller has the fitness asked of the program that started this one, over standard input and output. The
// context that it returns ends when that program hangs up.
func (f *runFlags) serveCaller(ctx context.Context) context.Context {
	ctx, hangUp := context.WithCancel(ctx)
	f.place.Caller = &command.Caller{From: bufio.NewReader(os.Stdin), To: os.Stdout, HangUp: hangUp}
	return ctx
}

// A callerReport writes the result and a short history for such a program, which can read them however it has stopped.
type callerReport struct {
	path    string
	job     *job.Job
	history []milestone
}

type milestone struct {
	Generation  int       `json:"generation"`
	Evaluations int       `json:"evaluations"`
	Solutions   int       `json:"solutions"`
	Best        []float64 `json:"best"` // in each objective, or nil while nothing is feasible
}

func (c *callerReport) Record(g runtime.Generation) error {
	m := milestone{Generation: g.Number, Evaluations: g.Evaluations}
	if len(g.Solutions) > 0 && g.Solutions[0].Violation == 0 {
		best := slices.Clone(g.Solutions[0].Objectives)
		for _, s := range g.Solutions {
			for k, v := range s.Objectives {
				best[k] = min(best[k], v)
			}
		}
		m.Solutions, m.Best = len(g.Solutions), c.job.Kind().Shown(best)
	}
	c.history = append(c.history, m)
	return nil
}

func (c *callerReport) Finish(r result.Result) error {
	return disk.Write(c.path, disk.JSON(map[string]any{"result": r, "history": c.history}))
}
