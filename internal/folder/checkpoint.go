package folder

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder/checkpointfile"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/runtime"
)

const (
	checkpointVersion = 3 // which differs from 1 and 2 only in the runtime's state
	// keptCheckpoints lets a run survive damage to the newest two.
	keptCheckpoints = 3
)

// A Checkpoint is a run, and its folder, at the end of a generation.
type Checkpoint struct {
	Version int          `json:"version"`
	Config  string       `json:"config"` // its fingerprint, without the limits
	Every   int          `json:"every,omitempty"`
	Logs    []extent     `json:"logs"`
	Memo    history.Memo `json:"history"`

	State *runtime.Checkpoint `json:"-"`
	dir   string
}

func fingerprint(pinned config.Config) string {
	pinned.Limits = config.Limits{}
	pinned.CallTimeout = nil
	pinned.OnError = ""
	return pinned.Fingerprint()
}

// removeCheckpoints also removes what a killed run was writing.
func removeCheckpoints(dir string, remove func(generation int) bool) (err error) {
	for _, generation := range checkpointfile.Generations(dir) {
		if remove(generation) {
			err = cmp.Or(err, os.Remove(checkpointfile.Path(dir, generation)))
		}
	}
	entries, _ := os.ReadDir(filepath.Join(dir, checkpointfile.Dir))
	for _, e := range entries {
		if strings.Contains(e.Name(), checkpointfile.Ext+".") && strings.HasSuffix(e.Name(), disk.Partial) {
			err = cmp.Or(err, os.Remove(filepath.Join(dir, checkpointfile.Dir, e.Name())))
		}
	}
	return err
}

// Save writes a checkpoint of the generation that was recorded last, and only then removes older ones.
// Every is kept for a run that goes on from it.
func (w *Writer) Save(state *runtime.Checkpoint, every int) error {
	c := Checkpoint{Version: checkpointVersion, Config: w.config, Every: every, Memo: w.recorder.Memo()}
	var err error
	for _, l := range w.logs {
		c.Logs = append(c.Logs, l.extent)
		err = cmp.Or(err, l.file.Sync())
	}
	if err == nil {
		err = disk.Commit(checkpointfile.Path(w.dir, state.Number), func(file io.Writer) error { return checkpointfile.Write(file, c, state) })
	}
	if err != nil {
		return fmt.Errorf("saving a checkpoint: %w", explainFull(err))
	}
	all := checkpointfile.Generations(w.dir)
	return removeCheckpoints(w.dir, func(generation int) bool { return slices.Index(all, generation) >= keptCheckpoints })
}

// LastGeneration returns the generation of a folder's newest checkpoint, or 0 if it has none.
func LastGeneration(dir string) int { return cmp.Or(checkpointfile.Generations(dir)...) }

// Latest returns the newest checkpoint of a prepared job that is whole, with a warning for each newer one.
// It returns nil if the folder has none at all.
func Latest(dir string, j *job.Job) (c *Checkpoint, warnings []string, err error) {
	cfg, err := j.Config.Pinned()
	if err != nil {
		return nil, nil, err
	}
	for _, generation := range checkpointfile.Generations(dir) {
		path := checkpointfile.Path(dir, generation)
		c, err := readCheckpoint(dir, path)
		switch {
		case errors.Is(err, errLater):
			return nil, warnings, fmt.Errorf("%s %w", path, err)
		case err != nil:
			warnings = append(warnings, fmt.Sprintf("the checkpoint %s is damaged, and is skipped: %v", path, err))
		case c.Config != fingerprint(cfg):
			return nil, warnings, fmt.Errorf("%s has been changed since %s was taken, or a file that it names has; only limits may change, so restore it",
				filepath.Join(dir, ConfigFile), path)
		default:
			return c, warnings, nil
		}
	}
	if warnings != nil {
		err = fmt.Errorf("no checkpoint in %s can be used; restore one, or remove %s to run again from generation 0", dir, filepath.Join(dir, checkpointfile.Dir))
	}
	return nil, warnings, err
}

var errLater = errors.New("is of a later version than this release reads; use a newer one")

func readCheckpoint(dir, path string) (*Checkpoint, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	head, state, err := checkpointfile.Split(data)
	if err != nil {
		return nil, err
	}
	c := &Checkpoint{dir: dir}
	switch err := json.Unmarshal(head, c); {
	case c.Version > checkpointVersion:
		return nil, errLater
	case err != nil || len(c.Logs) != len(logFiles):
		return nil, errors.New("its first line is not understood")
	}
	for i, name := range logFiles {
		if err := c.Logs[i].check(filepath.Join(dir, name)); err != nil {
			return nil, err
		}
	}
	c.State, err = runtime.ParseCheckpoint(state)
	return c, err
}

// Resume is [Restart] for a run that goes on from the checkpoint. It removes all that came after that.
func (c *Checkpoint) Resume(j *job.Job) (*Writer, error) {
	if err := removeCheckpoints(c.dir, func(generation int) bool { return generation > c.State.Number }); err != nil {
		return nil, err
	}
	w, err := open(c.dir, j, c.Logs)
	if err == nil {
		w.recorder.Resume(c.State.Generation, c.Memo)
	}
	return w, err
}
