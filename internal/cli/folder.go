package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"go.yaml.in/yaml/v3"

	"github.com/vicinity-evo/vicinity/internal/job"
)

// The files of a run folder.
const (
	configFile  = "config.yaml"
	historyFile = "history.csv"
	resultFile  = "result.json"
)

// A folder records a run in the folder that --out names.
type folder struct {
	dir  string
	file stream
	history
}

// claimFolder makes the folder, and returns the paths that a run writes in it.
func claimFolder(dir string, overwrite bool) (paths []string, err error) {
	for _, name := range []string{configFile, historyFile, resultFile} {
		path := filepath.Join(dir, name)
		if !overwrite && exists(path) {
			return nil, fmt.Errorf("--out: %s already has a %s; choose another folder, or give --overwrite", dir, name)
		}
		paths = append(paths, path)
	}
	return paths, folderError(os.MkdirAll(dir, 0o777))
}

func folderError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("--out: %w; choose a folder that you can write to", err)
}

func createFolder(dir string, j *job.Job) (*folder, error) {
	cfg, err := j.Config.Pinned()
	if err != nil {
		return nil, err
	}
	// An earlier run's result must not be left beside this configuration.
	if err := os.Remove(filepath.Join(dir, resultFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	err = writeFile(filepath.Join(dir, configFile), func(w io.Writer) error {
		enc := yaml.NewEncoder(w)
		enc.SetIndent(2)
		return errors.Join(enc.Encode(cfg), enc.Close())
	})
	if err != nil {
		return nil, err
	}
	f := &folder{dir: dir}
	if f.file, err = createStream(filepath.Join(dir, historyFile)); err != nil {
		return nil, err
	}
	f.history, err = newHistory(f.file, j)
	return f, err
}

func (f *folder) finish(result job.Result) error {
	return errors.Join(f.file.Close(), writeFile(filepath.Join(f.dir, resultFile), func(w io.Writer) error {
		return writeJSON(w, result)
	}))
}
