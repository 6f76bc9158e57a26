package cli

import (
	"bufio"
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

// writeFile writes a file whole or not at all.
func writeFile(path string, write func(io.Writer) error) error {
	s, err := createStream(path + ".partial")
	if err != nil {
		return err
	}
	if err = errors.Join(write(s), s.Close()); err == nil {
		err = os.Rename(s.file.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(s.file.Name()))
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
