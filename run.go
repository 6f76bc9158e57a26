package vicinity

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A Result is the outcome of a [Run].
type Result struct {
	Generations, Evaluations int
	Stopped                  runtime.Reason
	Objectives               []string
	// Solutions are the best that was found, or those that no other dominates, by their first objective.
	// There are none if nothing feasible was found.
	Solutions []Solution
	// Gap is that to the exact or the known answer, or nil if there is none.
	Gap *float64
	// Measures are those of a model at the end of its run, by name. One that has no value is NaN.
	Measures map[string]float64
	Digest   string
	Notes    []string // what was assumed
	// JSON is the whole result, as the command's --json prints it. It has the nodes and the links of solutions on a network.
	JSON json.RawMessage
}

// A Solution is one that a run has found.
type Solution struct {
	Objectives []float64
	Genome     operators.Genome // empty on a network
	Text       string           // from the problem's formatter
}

// Run does one run, which has the digest that the command would give it. If ctx ends or the run fails,
// it returns the best so far with the error. Errors name the command's flags.
func Run(ctx context.Context, c Config, opts Options) (Result, error) {
	place, err := opts.placement()
	if err != nil {
		return Result{}, err
	}
	cfg, err := c.load()
	if err != nil {
		return Result{}, err
	}
	j := &job.Job{Config: cfg}
	defer j.Close()
	if err := j.Prepare(ctx, place); err != nil {
		return Result{}, err
	}
	if opts.Out != "" {
		return runInFolder(ctx, j, opts)
	}
	run, err := j.Run(ctx, job.Observer{})
	outcome := j.Result(run)
	return publish(outcome, j.Explain(err))
}

func runInFolder(ctx context.Context, j *job.Job, opts Options) (Result, error) {
	var lock folder.Lock
	defer lock.Release()
	if err := lock.Claim(opts.Out, j, opts.Overwrite); err != nil {
		return Result{}, err
	}
	dir, err := folder.Create(opts.Out, j)
	if err != nil {
		return Result{}, err
	}
	save := func(c *runtime.Checkpoint) error { return dir.Save(c, 0) }
	run, err := j.Run(ctx, job.Observer{Observe: dir.Record, Census: true, Save: save})
	outcome := j.Result(run)
	return publish(outcome, errors.Join(j.Explain(err), dir.Finish(outcome)))
}

// publish returns the exported form of a result, and passes on the error of its run.
func publish(r result.Result, runErr error) (Result, error) {
	text, err := json.Marshal(r)
	out := Result{
		Generations: r.Generations, Evaluations: r.Evaluations, Stopped: r.Stopped,
		Objectives: r.Objectives, Gap: r.Gap, Digest: r.Digest, Notes: r.Notes, JSON: text,
	}
	if r.Measures != nil {
		out.Measures = make(map[string]float64)
	}
	for _, m := range r.Measures {
		out.Measures[m.Name] = m.Number()
	}
	for _, s := range r.Solutions {
		solution := Solution{Objectives: s.Objectives, Text: s.Text}
		if s.Genome != nil {
			solution.Genome = operators.Genome{Ints: s.Genome.Ints, Reals: s.Genome.Reals}
		}
		out.Solutions = append(out.Solutions, solution)
	}
	return out, errors.Join(runErr, err)
}
