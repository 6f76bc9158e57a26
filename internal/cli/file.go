package cli

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// A stream is a file that is written as a run goes.
type stream struct {
	*bufio.Writer
	file *os.File
}

// createStream creates or empties a file, and the folders above it.
func createStream(path string) (stream, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return stream{}, err
	}
	f, err := os.Create(path)
	return stream{bufio.NewWriter(f), f}, err
}

func (s stream) Close() error { return errors.Join(s.Flush(), s.file.Close()) }

// writeFile writes a regular file whole or not at all. A link, a pipe or a
// device is written through, since renaming would replace it.
func writeFile(path string, write func(io.Writer) error) error {
	fill := func(path string) error {
		s, err := createStream(path)
		if err != nil {
			return err
		}
		return errors.Join(write(s), s.Close())
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() || os.IsPathSeparator(path[len(path)-1]) {
		return fill(path)
	}
	partial := path + "." + rand.Text()[:8] + ".partial"
	err := fill(partial)
	if err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		_ = os.Remove(partial) // it may never have been made
	}
	return err
}

// samePlace reports whether two paths lead to one file, which need not exist.
func samePlace(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
