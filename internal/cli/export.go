package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/disk"
	"github.com/vicinity-evo/vicinity/internal/export"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// An exporter writes the solutions to a file at the end of a run.
type exporter struct {
	path  string
	net   *network.Network
	write export.Writer
}

// newExporter finds before the run what could stop the export after it.
func newExporter(path string, net *network.Network, overwrite bool, needed []string) (*exporter, error) {
	write, notes, err := export.For(path, net)
	switch info, _ := os.Stat(path); {
	case err != nil:
	case slices.ContainsFunc(needed, func(other string) bool { return other != "" && disk.Same(path, other) }):
		err = fmt.Errorf("the run needs %s for something else; choose another file", path)
	case info != nil && info.IsDir():
		err = fmt.Errorf("%s is a folder; choose a file", path)
	case info != nil && !overwrite:
		err = fmt.Errorf("%s exists; choose another file, or give --overwrite", path)
	default:
		if err = os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			err = errors.Join(err, errors.New("choose a file that you can write to"))
		}
	}
	if err != nil {
		return nil, fmt.Errorf("--export: %w", err)
	}
	printNotes(notes)
	return &exporter{path, net, write}, nil
}

func (*exporter) Record(runtime.Generation) error { return nil }

// Finish leaves the file as it was if there is no solution.
func (e *exporter) Finish(r result.Result) error {
	if len(r.Solutions) == 0 {
		return nil
	}
	return disk.Write(e.path, func(w io.Writer) error { return e.write(w, e.net, r) })
}
