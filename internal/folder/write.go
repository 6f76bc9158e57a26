// Package folder writes and reads the folder that keeps a run.
package folder

import (
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"go.yaml.in/yaml/v3"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder/checkpointfile"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/runtime"
)

// The files of a run.
const (
	ConfigFile  = "config.yaml"
	HistoryFile = "history.csv"
	foundFile   = "found.csv"
	cellsFile   = "cells.csv"
	latticeFile = "lattice.jsonl.gz"
	pipedFile   = "network.stdin"
	initialCopy = "initial-copy" // with the extension of the original
	cacheFile   = "cache.jsonl"
	ResultFile  = "result.json"
)

// Paths returns those of the files that a job writes in a folder.
func Paths(dir string, j *job.Job) (paths []string) {
	names := []string{ConfigFile, HistoryFile, foundFile, latticeFile, pipedFile, ResultFile, checkpointfile.Dir}
	if j.Config.Cache {
		names = append(names, cacheFile)
	}
	if j.Simulation() != nil {
		names = append(names, cellsFile)
	}
	for _, name := range names {
		paths = append(paths, filepath.Join(dir, name))
	}
	return paths
}

// A Writer records a run as it goes.
type Writer struct {
	dir        string
	config     string // its fingerprint, without the limits
	recorder   *history.Recorder
	simulation *simulation.Simulation // nil for a search

	rows, found *csv.Writer
	frames      *gzip.Writer
	logs        []*log // in the order of logFiles
}

// Create starts the record of a prepared job, in place of any that the folder has. The job must
// be run with a census, and the caller must hold the folder's [Lock] and call Finish.
func Create(dir string, j *job.Job) (*Writer, error) {
	// The report of another run must not be taken for this one's.
	if err := removeReport(dir); err != nil {
		return nil, err
	}
	if j.Config.Cache {
		if err := removeIfThere(filepath.Join(dir, cacheFile)); err != nil {
			return nil, err
		}
	}
	return Restart(dir, j)
}

// Restart is [Create] for the folder's own run, which begins again. It leaves the report to the caller.
func Restart(dir string, j *job.Job) (*Writer, error) {
	if err := keepInitial(dir, j); err != nil {
		return nil, err
	}
	// Before the configuration changes, so that a kill leaves none beside the checkpoints of another.
	if err := removeCheckpoints(dir, func(int) bool { return true }); err != nil {
		return nil, err
	}
	w, err := open(dir, j, make([]extent, len(logFiles)))
	if err != nil {
		return nil, err
	}
	return w, cmp.Or(
		w.rows.Write(table.Record(w.recorder.Columns)),
		w.found.Write(table.Record(append([]string{history.Evaluations}, j.Objectives()...))),
		w.writeLattice(w.recorder.Lattice),
		w.flush(),
	)
}

// keepInitial has a search read its known solutions from a copy in its folder, since they are often those of another
// run, which may go on or be replaced.
func keepInitial(dir string, j *job.Job) error {
	given := &j.Config.Initial
	if given.Path == "" || j.Simulation() != nil {
		return nil
	}
	if info, err := os.Stat(given.Path); err != nil || !info.Mode().IsRegular() {
		return err // a pipe cannot be read again
	}
	data, err := os.ReadFile(given.Path)
	if err != nil {
		return err
	}
	given.Path = filepath.Join(dir, initialCopy+filepath.Ext(given.Path))
	return disk.Commit(given.Path, disk.Bytes(data))
}

// open writes the configuration, and cuts each log back to an extent.
func open(dir string, j *job.Job, extents []extent) (*Writer, error) {
	cfg, err := j.Config.Pinned()
	if err != nil {
		return nil, err
	}
	if cfg.Network.Path == config.Stdin {
		cfg.Network.File = config.File{Path: pipedFile, SHA256: fmt.Sprintf("%x", sha256.Sum256(j.Piped))}
		if err := disk.Commit(filepath.Join(dir, pipedFile), disk.Bytes(j.Piped)); err != nil {
			return nil, err
		}
	}
	w := &Writer{dir: dir, config: fingerprint(cfg), recorder: history.NewRecorder(j), simulation: j.Simulation()}
	if disk.Same(cfg.Network.Path, filepath.Join(dir, pipedFile)) {
		cfg.Network.Path = pipedFile // so that the folder can be moved
	}
	if name := initialCopy + filepath.Ext(cfg.Initial.Path); disk.Same(cfg.Initial.Path, filepath.Join(dir, name)) {
		cfg.Initial.Path = name
	}
	err = disk.Commit(filepath.Join(dir, ConfigFile), func(w io.Writer) error {
		enc := yaml.NewEncoder(w)
		enc.SetIndent(2)
		return errors.Join(enc.Encode(cfg), enc.Close())
	})
	if err != nil {
		return nil, err
	}
	// A folder with a result is taken to hold a run that has ended.
	endings := []string{ResultFile}
	if w.simulation != nil {
		endings = append(endings, cellsFile)
	}
	for _, name := range endings {
		if err := removeIfThere(filepath.Join(dir, name)); err != nil {
			return nil, err
		}
	}

	if err := j.KeepCache(filepath.Join(dir, cacheFile)); err != nil {
		return nil, err
	}
	for i, name := range logFiles {
		l, err := openLog(filepath.Join(dir, name), extents[i])
		if err != nil {
			return nil, errors.Join(err, w.close())
		}
		w.logs = append(w.logs, l)
	}
	w.rows, w.found = csv.NewWriter(w.logs[0]), csv.NewWriter(w.logs[1])
	w.frames, _ = gzip.NewWriterLevel(w.logs[2], gzip.BestSpeed)
	return w, nil
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Record takes the next generation.
func (w *Writer) Record(g runtime.Generation) error {
	e := w.recorder.Record(g)
	for _, p := range e.Found {
		if err := w.found.Write(table.Record(append([]float64{float64(g.Evaluations)}, p...))); err != nil {
			return err
		}
	}
	return explainFull(cmp.Or(w.rows.Write(table.Record(e.Row)), w.writeFrame(e), w.flush()))
}

// flush ends each file on a whole generation, so that it can be read at any time, and after a crash.
func (w *Writer) flush() (err error) {
	w.rows.Flush()
	w.found.Flush()
	for _, f := range w.logs {
		err = cmp.Or(err, f.flush())
	}
	return err
}

// writeLattice adds a line to the lattice's file as a gzip stream of its own, which readers join.
func (w *Writer) writeLattice(v any) error {
	w.frames.Reset(w.logs[2])
	return errors.Join(json.NewEncoder(w.frames).Encode(v), w.frames.Close())
}

func (w *Writer) writeFrame(e history.Entry) error {
	if e.Frame == nil {
		return nil
	}
	return w.writeLattice(e.Frame)
}

// Finish closes the record, and writes the result last.
func (w *Writer) Finish(outcome result.Result) error {
	last := w.recorder.Latest()
	return explainFull(cmp.Or(
		w.writeFrame(w.recorder.Extra(last)), w.flush(), w.close(), w.writeCells(last),
		disk.Write(filepath.Join(w.dir, ResultFile), disk.JSON(outcome)),
	))
}

func (w *Writer) writeCells(g runtime.Generation) error {
	if w.simulation == nil || g.States == nil {
		return nil
	}
	return disk.Write(filepath.Join(w.dir, cellsFile), func(file io.Writer) error { return w.simulation.WriteCells(file, g) })
}

func (w *Writer) close() (err error) {
	for _, f := range w.logs {
		err = cmp.Or(err, f.file.Close())
	}
	return err
}
