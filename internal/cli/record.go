package cli

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/term"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A recorder follows a run, on the screen or in a file.
type recorder interface {
	Record(runtime.Generation) error
	Finish(result.Result) error
}

type recorders []recorder

// openRecorders returns the recorders that the flags ask for, and the folder if it is among them. It checks all
// destinations before it writes to any.
func openRecorders(f *runFlags, j *job.Job, from *folder.Checkpoint) (rs recorders, dir *folder.Writer, err error) {
	needed := append(j.Config.Inputs(), f.configFile)
	if f.out != "" {
		if !f.resuming { // which has the folder already
			if err := f.lock.Claim(f.out, j, f.overwrite); err != nil {
				return nil, nil, err
			}
		}
		needed = append(needed, folder.Paths(f.out, j)...)
	}

	for _, path := range f.exports {
		e, err := f.newExporter(path, j, from, needed)
		if err != nil {
			return nil, nil, err
		}
		rs, needed = append(rs, e), append(needed, path)
	}
	if f.trace != "" {
		if err := checkTrace(f.trace, f.overwrite, needed); err != nil {
			return nil, nil, err
		}
		t, err := createTrace(f.trace)
		if err != nil {
			return nil, nil, err
		}
		rs = append(rs, t)
	}
	if f.out != "" {
		dir, err = openFolder(f, j, from)
		if err != nil {
			return nil, nil, errors.Join(folderError(err), rs.Finish(result.Result{}))
		}
		rs = append(rs, dir)
	}
	if f.resuming && folder.HasReport(f.out) {
		rs = append(rs, reportRenewer{f.out})
	}
	return rs, dir, nil
}

// openFolder goes on with the record of a run that is resumed, or starts that of a new one.
func openFolder(f *runFlags, j *job.Job, from *folder.Checkpoint) (*folder.Writer, error) {
	switch {
	case from != nil:
		return from.Resume(j)
	case f.resuming:
		return folder.Restart(f.out, j)
	case folder.HasReport(f.out):
		printNotes([]string{fmt.Sprintf("the earlier run's %s and figures are removed; \"vicinity report %s\" writes this run's", folder.ReportFile, f.out)})
	}
	return folder.Create(f.out, j)
}

func stderrIsTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

func (rs recorders) Record(g runtime.Generation) error {
	for _, r := range rs {
		if err := r.Record(g); err != nil {
			return err
		}
	}
	return nil
}

func (rs recorders) Finish(outcome result.Result) error {
	var err error
	for _, r := range rs {
		err = errors.Join(err, r.Finish(outcome))
	}
	return err
}

func folderError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("--out: %w; choose a folder that you can write to", err)
}
