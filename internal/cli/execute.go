package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/report"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// execute runs the job that the flags describe, and reports on it. Whatever ends
// a run, the best so far is printed and saved.
func execute(ctx context.Context, f *runFlags) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	defer f.lock.Release()
	if f.caller != "" {
		ctx = f.serveCaller(ctx)
	}
	disconnect, err := f.connect(ctx)
	if err != nil {
		return err
	}
	defer disconnect()

	j := &job.Job{Config: f.config}
	defer j.Close()
	runErr := j.Prepare(ctx, f.place)
	printNotes(j.Notes)
	printNotes(j.Remarks)
	j.Remarks = nil
	printNotes(catalog.Unused(j.AskedPlugins()))
	switch {
	case ctx.Err() != nil:
		return errInterrupted
	case errors.Is(runErr, catalog.ErrStock):
		return failed(runErr)
	case runErr != nil && !errors.Is(runErr, network.ErrUnreachable):
		return runErr
	}

	printed := len(j.Notes)
	from, err := f.findCheckpoint(j)
	if err != nil {
		return err
	}

	var live *report.Live
	if f.watch && runErr == nil {
		if live, runErr = report.Watch(ctx, j, f.paused); runErr != nil {
			return failed(fmt.Errorf("--watch: %w", runErr))
		}
		defer live.Close()
	}
	recorders, dir, err := openRecorders(f, j, from)
	if err != nil {
		return err
	}
	observer := job.Observer{Trace: f.trace != "", Census: dir != nil || f.watch || f.colourBy == history.Lineage, SaveEvery: f.saveEvery}
	observer.SolutionsOnly = dir == nil && !f.watch && len(f.exports) == 0
	if stderrIsTerminal() {
		bar := newProgress(os.Stderr, j)
		recorders = slices.Insert(recorders, 0, recorder(bar)) // so that it is gone before the others print
		observer.Runs = bar.showRuns
	}
	if live != nil {
		recorders = append(recorders, live)
		fmt.Fprintln(os.Stderr, "watch the run at", live.URL)
	}
	if f.caller != "" {
		recorders = append(recorders, &callerReport{path: f.caller, job: j})
	}
	observer.Observe = recorders.Record
	if dir != nil {
		observer.Save = func(c *runtime.Checkpoint) error { return dir.Save(c, f.saveEvery) }
	}
	if from != nil {
		observer.From, from.State = from.State, nil
		if live != nil {
			live.Resume(f.out, observer.From.Generation, from.Memo)
		}
	}
	began := time.Now()
	run := runtime.Result{Stopped: result.Unreachable}
	if runErr == nil {
		run, runErr = j.Run(ctx, observer)
	}
	elapsed := time.Since(began)

	outcome := j.Result(run)
	runErr = j.Explain(runErr)
	outErr := recorders.Finish(outcome)
	printNotes(j.Notes[printed:])
	printNotes(j.Remarks)
	if f.json {
		outErr = errors.Join(outErr, disk.JSON(outcome)(os.Stdout))
	} else if (run.Population != nil || len(run.Solutions) > 0) && f.caller == "" {
		outErr = errors.Join(outErr, writeSummary(os.Stdout, j.Network, outcome, elapsed))
	}
	// A short run would be over before a person had opened its page.
	if live != nil && runErr == nil && stderrIsTerminal() {
		fmt.Fprintln(os.Stderr, "the page stays at", live.URL, "until you press Ctrl-C")
		<-ctx.Done()
	}

	switch {
	case run.Stopped == runtime.Interrupted && outErr == nil && dir != nil:
		return f.resumable(errInterrupted)
	case errors.Is(runErr, runtime.ErrNoHost) && outErr == nil && dir != nil:
		return f.resumable(failed(runErr))
	case run.Stopped == runtime.Interrupted && outErr == nil:
		return errInterrupted
	case run.Stopped == result.Unreachable && outErr == nil:
		return statusError{statusInfeasible, runErr}
	case runErr != nil && errors.Is(runErr, folder.ErrFull):
		return failed(runErr) // which outErr would repeat
	case runErr != nil || outErr != nil:
		return failed(errors.Join(runErr, outErr))
	case outcome.Nearest != nil:
		return statusError{statusInfeasible, infeasible(outcome)}
	}
	return nil
}

func printNotes(notes []string) {
	if len(notes) > 0 && stderrIsTerminal() {
		fmt.Fprint(os.Stderr, eraseLine()) // of a progress bar
	}
	for _, note := range notes {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
}
