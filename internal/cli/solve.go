package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/runtime"
)

var errInterrupted = statusError{statusInterrupted, errors.New("interrupted")}

// solve runs the job that the flags describe, and reports on it. Whatever ends
// a run, the best so far is printed and saved.
func solve(ctx context.Context, f *runFlags) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once

	j := &job.Job{Config: f.config}
	defer j.Close()
	err := j.Prepare(ctx, f.place)
	for _, note := range j.Notes {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
	switch {
	case ctx.Err() != nil:
		return errInterrupted
	case errors.Is(err, route.ErrUnreachable):
		if f.json {
			err = errors.Join(err, writeJSON(os.Stdout, j.Result(runtime.Result{Stopped: job.Unreachable})))
		}
		return statusError{statusInfeasible, err}
	case errors.Is(err, job.ErrStock):
		return failed(err)
	case err != nil:
		return err
	}

	recorders, err := openRecorders(f, j.Config)
	if err != nil {
		return err
	}
	began := time.Now()
	run, runErr := j.Run(ctx, f.trace != "", recorders.record)
	elapsed := time.Since(began)
	j.Close()

	result := j.Result(run)
	outErr := recorders.finish(result)
	if f.json {
		outErr = errors.Join(outErr, writeJSON(os.Stdout, result))
	} else if run.Population != nil {
		outErr = errors.Join(outErr, writeSummary(os.Stdout, j.Network, result, elapsed))
	}

	switch {
	case run.Stopped == runtime.Interrupted && outErr == nil:
		return errInterrupted
	case runErr != nil || outErr != nil:
		return failed(errors.Join(runErr, outErr))
	case len(result.Solutions) == 0:
		return statusError{statusInfeasible, fmt.Errorf("the fitness found no route feasible; the least violation was %v", run.Solutions[0].Violation)}
	}
	return nil
}
