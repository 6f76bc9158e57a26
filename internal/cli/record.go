package cli

import (
	"encoding/json"
	"errors"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A recorder follows a run, on the screen or in a file.
type recorder interface {
	record(runtime.Generation) error
	finish(job.Result) error
}

type recorders []recorder

// openRecorders returns the recorders that the flags ask for. It checks both
// destinations before it writes to either.
func openRecorders(f *runFlags, j *job.Job) (recorders, error) {
	needed := append(j.Config.Inputs(), f.configFile)
	if f.out != "" {
		paths, err := claimFolder(f.out, f.overwrite)
		if err != nil {
			return nil, err
		}
		needed = append(needed, paths...)
	}

	var rs recorders
	if f.trace != "" {
		if err := checkTrace(f.trace, f.overwrite, needed); err != nil {
			return nil, err
		}
		t, err := createTrace(f.trace)
		if err != nil {
			return nil, err
		}
		rs = append(rs, t)
	}
	if f.out != "" {
		dir, err := createFolder(f.out, j)
		if err != nil {
			return nil, errors.Join(folderError(err), rs.finish(job.Result{}))
		}
		rs = append(rs, dir)
	}
	if stderrIsTerminal() {
		rs = append(rs, newProgress(os.Stderr, j.Config.Limits))
	}
	return rs, nil
}

func stderrIsTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

func (rs recorders) record(g runtime.Generation) error {
	for _, r := range rs {
		if err := r.record(g); err != nil {
			return err
		}
	}
	return nil
}

func (rs recorders) finish(result job.Result) error {
	var err error
	for _, r := range rs {
		err = errors.Join(err, r.finish(result))
	}
	return err
}

func writeJSON(w io.Writer, result job.Result) error {
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	return enc.Encode(result)
}
