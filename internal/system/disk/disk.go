// Package disk writes files so that none is left half written, and reads text and JSON.
package disk

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A Stream is a file that is written as a run goes.
type Stream struct {
	*bufio.Writer
	file *os.File
}

// Create creates or empties a file, and the folders above it.
func Create(path string) (Stream, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return Stream{}, err
	}
	f, err := os.Create(path)
	return Stream{bufio.NewWriter(f), f}, err
}

// Reopen cuts a file back to a size, and goes on from there.
func Reopen(path string, size int64) (Stream, error) {
	if err := os.Truncate(path, size); err != nil {
		return Stream{}, err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	return Stream{bufio.NewWriter(f), f}, err
}

// Sync returns once all that has been written is on the disk.
func (s Stream) Sync() error { return cmp.Or(s.Flush(), s.file.Sync()) }

// Close flushes and closes the file.
func (s Stream) Close() error { return cmp.Or(s.Flush(), s.file.Close()) }

// Write writes a regular file whole or not at all. A link, a pipe or a
// device is written through, since renaming would replace it.
func Write(path string, write func(io.Writer) error) error { return replace(path, write, false) }

// Commit is [Write] for a file that must also be whole after a power cut.
func Commit(path string, write func(io.Writer) error) error { return replace(path, write, true) }

// Partial ends the name of a file that is being written, or whose writer was killed.
const Partial = ".partial"

func replace(path string, write func(io.Writer) error, sync bool) error {
	fill := func(path string) error {
		s, err := Create(path)
		if err != nil {
			return err
		}
		if err = write(s); err == nil && sync {
			err = s.Sync()
		}
		return cmp.Or(err, s.Close())
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() || os.IsPathSeparator(path[len(path)-1]) {
		return fill(path)
	}
	partial := path + "." + rand.Text()[:8] + Partial
	err := fill(partial)
	if err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		_ = os.Remove(partial) // it may never have been made
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Path == partial {
		e.Path = path
	}
	if sync {
		if dir, err := os.Open(filepath.Dir(path)); err == nil {
			_ = dir.Sync() // not every system can
			_ = dir.Close()
		}
	}
	return err
}

// Same reports whether two paths lead to one file, which need not exist.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

// Exists reports whether anything is at a path.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// JSON returns a function that writes v as indented JSON.
func JSON(v any) func(io.Writer) error {
	return func(w io.Writer) error {
		enc := json.NewEncoder(w)
		enc.SetIndent("", "  ")
		enc.SetEscapeHTML(false)
		return enc.Encode(v)
	}
}

// Bytes returns a function that writes data.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// ReadJSON decodes a file into v, unless its "version" is later than the newest.
func ReadJSON(path string, newest int, v any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var head struct{ Version int }
	_ = json.Unmarshal(data, &head) // damage is reported below
	if head.Version > newest {
		return fmt.Errorf("%s: it is of version %d, and this release reads up to %d; use a newer one", path, head.Version, newest)
	}
	if err := json.Unmarshal(data, v); err != nil {
		return fmt.Errorf("%s is damaged: %w", path, err)
	}
	return nil
}
