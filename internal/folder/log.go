package folder

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"syscall"
)

// logFiles are those that grow as a run goes.
var logFiles = []string{HistoryFile, foundFile, latticeFile}

// An extent is the start of a log.
type extent struct {
	Size int64  `json:"size"`
	CRC  uint32 `json:"crc32"`
}

// A log is a file that grows by what has been written to it, at each flush.
type log struct {
	bytes.Buffer
	extent
	file *os.File
}

// openLog cuts a file back to an extent, or makes it.
func openLog(path string, e extent) (*log, error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	if err := f.Truncate(e.Size); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return &log{extent: e, file: f}, nil
}

func (l *log) flush() error {
	if l.Len() == 0 {
		return nil
	}
	defer l.Reset()
	if _, err := l.file.WriteAt(l.Bytes(), l.Size); err != nil {
		_ = l.file.Truncate(l.Size) // resuming does too
		return err
	}
	l.extent = extent{l.Size + int64(l.Len()), crc32.Update(l.CRC, crc32.IEEETable, l.Bytes())}
	return nil
}

// check returns an error unless a file begins with an extent.
func (e extent) check(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	sum := crc32.NewIEEE()
	if _, err := io.CopyN(sum, f, e.Size); err != nil || sum.Sum32() != e.CRC {
		return fmt.Errorf("%s is not as it was then", path)
	}
	return nil
}

// ErrFull marks an error that more room on the disk would mend.
var ErrFull = errors.New(`the earlier checkpoints are kept, so make room and go on with "vicinity resume"`)

func explainFull(err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG) {
		return fmt.Errorf("%w; %w", err, ErrFull)
	}
	return err
}
