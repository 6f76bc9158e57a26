package folder

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// A Lock keeps other runs and studies out of a folder. The system releases it if the process is killed.
// The zero value holds none.
type Lock struct{ file *flock.Flock }

// Take makes the folder if it is missing, and locks it.
func (l *Lock) Take(dir string) error {
	file, taken := flock.New(filepath.Join(dir, ".lock")), false
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		taken, err = file.TryLock()
	}
	switch {
	case err != nil:
		return fmt.Errorf("--out: %w; choose a folder that you can write to", err)
	case !taken:
		return fmt.Errorf("another run is writing to %s; wait until it has ended, or choose another folder", dir)
	}
	l.file = file
	return nil
}

// StudyFile is the name under which a study's folder lists its runs.
const StudyFile = "study.json"

// Claim is [Lock.Take] for a new run. It refuses a study's folder and, unless that may be overwritten, a run's.
func (l *Lock) Claim(dir string, j *job.Job, overwrite bool) error {
	if initial := j.Config.Initial.Path; initial != "" && disk.Same(initial, filepath.Join(dir, cellsFile)) {
		return fmt.Errorf("--out: the run would replace %s, which is its own first state; choose another folder", initial)
	}
	if disk.Exists(filepath.Join(dir, StudyFile)) {
		return fmt.Errorf("--out: %s holds a study; choose another folder", dir)
	}
	if err := l.Take(dir); err != nil {
		return err
	}
	for _, path := range Paths(dir, j) {
		if !overwrite && disk.Exists(path) {
			return fmt.Errorf("--out: %s already has a %s; choose another folder, give --overwrite, or go on with \"vicinity resume\"", dir, filepath.Base(path))
		}
	}
	return nil
}

// Release leaves the lock's file, since removing it would let two runs lock different ones.
func (l *Lock) Release() {
	if l.file != nil {
		_ = l.file.Unlock() // as the end of the process would
	}
}
