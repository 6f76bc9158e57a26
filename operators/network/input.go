package network

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// ReadText returns the text of a file as this package reads it: decompressed, as UTF-8, and with
// "\n" at the ends of lines. The encoding is as in [Options], and the notes say what was assumed.
func ReadText(path, encoding string) (text string, notes []string, err error) {
	n := &Network{Name: path}
	text, err = n.readFile(encoding)
	return text, n.Notes, err
}

// ReadTextFrom is [ReadText] for a stream, which errors call by a name.
func ReadTextFrom(name string, r io.Reader, encoding string) (text string, notes []string, err error) {
	n := &Network{Name: name}
	text, err = n.readText(r, encoding)
	return text, n.Notes, err
}

// readFile returns the text of the file that n is named after.
func (n *Network) readFile(encoding string) (string, error) {
	f, err := os.Open(n.Name)
	if err != nil {
		return "", fileError(n.Name, err)
	}
	defer f.Close()
	return n.readText(f, encoding)
}

func (n *Network) readText(r io.Reader, encoding string) (string, error) {
	var size int64
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	data, err := readAll(r, size)
	if err != nil {
		return "", fileError(n.Name, err)
	}
	if strings.HasPrefix(data, "\x1f\x8b") {
		if data, err = decompress(data); err != nil {
			return "", fmt.Errorf("%s: %w", n.Name, err)
		}
	}
	for magic, remedy := range map[string]string{
		"PK\x03\x04":       "a zip archive or a workbook; unpack it, or save the sheet as CSV",
		"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
		"BZh91AY":          "compressed with bzip2; decompress it",
		"\xfd7zXZ":         "compressed with xz; decompress it",
		"\x28\xb5\x2f\xfd": "compressed with zstd; decompress it",
	} {
		if strings.HasPrefix(data, magic) {
			return "", fmt.Errorf("%s: the file is %s", n.Name, remedy)
		}
	}
	return n.decode(data, encoding)
}

var errTooLarge = errors.New("the file is larger than the limit of 2 GiB; use a part of the network")

// readAll takes the size that is expected, or zero.
func readAll(r io.Reader, size int64) (string, error) {
	if size > maxFileSize {
		return "", errTooLarge
	}
	if size == 0 {
		return readStream(r)
	}
	var b strings.Builder
	b.Grow(int(size))
	_, err := io.Copy(&b, io.LimitReader(r, maxFileSize))
	return b.String(), err
}

// readStream reads in pieces, since a buffer that grows holds several times what it has read.
func readStream(r io.Reader) (string, error) {
	var pieces []string
	for total := int64(0); total <= maxFileSize; {
		var b strings.Builder
		want := min(4096+total, 4<<20)
		b.Grow(int(want))
		got, err := io.Copy(&b, io.LimitReader(r, want))
		pieces = append(pieces, b.String())
		total += got
		if err != nil || got < want && total <= maxFileSize {
			return strings.Join(pieces, ""), err
		}
	}
	return "", errTooLarge
}

// decompress first finds the size without keeping anything.
func decompress(data string) (string, error) {
	most, size := min(max(maxExpansion*int64(len(data)), smallText), maxFileSize), int64(0)
	z, err := gzip.NewReader(strings.NewReader(data))
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(z, most+1))
	}
	switch {
	case err != nil:
		return "", fmt.Errorf("its gzip data is damaged or cut short (%w); fetch it again", err)
	case size > most:
		return "", fmt.Errorf("it decompresses to more than the limit of %d MiB for a file of this size; if it is a network of up to 2 GiB, decompress it first", most>>20)
	}
	err = z.Reset(strings.NewReader(data))
	text, readErr := readAll(z, size)
	return text, cmp.Or(err, readErr)
}

func fileError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w; give the path of a file that you can read", path, pathErr.Err)
	}
	return fmt.Errorf("%s: %w", path, err)
}
