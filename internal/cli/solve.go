package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// solve runs the job that the flags describe, and reports on it. Whatever ends
// a run, the best so far is printed and saved.
func solve(ctx context.Context, f *runFlags) error {
	ctx, stop := interruptible(ctx)
	defer stop()

	j := &job.Job{Config: f.config}
	defer j.Close()
	runErr := j.Prepare(ctx, f.place)
	printNotes(j.Notes)
	switch {
	case ctx.Err() != nil:
		return errInterrupted
	case errors.Is(runErr, job.ErrStock):
		return failed(runErr)
	case runErr != nil && !errors.Is(runErr, network.ErrUnreachable):
		return runErr
	}

	recorders, err := openRecorders(f, j)
	if err != nil {
		return err
	}
	began := time.Now()
	run := runtime.Result{Stopped: job.Unreachable}
	if runErr == nil {
		run, runErr = j.Run(ctx, f.trace != "", recorders.record)
	}
	elapsed := time.Since(began)

	printed := len(j.Notes)
	result := j.Result(run)
	runErr = j.Explain(runErr)
	outErr := recorders.finish(result)
	printNotes(j.Notes[printed:])
	if f.json {
		outErr = errors.Join(outErr, writeJSON(os.Stdout, result))
	} else if run.Population != nil {
		outErr = errors.Join(outErr, writeSummary(os.Stdout, j.Network, result, elapsed))
	}

	switch {
	case run.Stopped == runtime.Interrupted && outErr == nil:
		return errInterrupted
	case run.Stopped == job.Unreachable && outErr == nil:
		return statusError{statusInfeasible, runErr}
	case runErr != nil || outErr != nil:
		return failed(errors.Join(runErr, outErr))
	case len(result.Solutions) == 0:
		return statusError{statusInfeasible, infeasible(result)}
	}
	return nil
}

func printNotes(notes []string) {
	for _, note := range notes {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
}
