package network

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// Options settle what a file leaves open. The zero value decides from the file.
type Options struct {
	// Direction overrides the file's.
	Direction Direction `yaml:"direction,omitempty"`
	// Encoding names the character encoding, such as "windows-1250", of a
	// file without a byte-order mark.
	Encoding string `yaml:"encoding,omitempty"`
	// FromColumn and ToColumn name the columns of a CSV that hold each
	// link's ends.
	FromColumn string `yaml:"from-column,omitempty"`
	ToColumn   string `yaml:"to-column,omitempty"`
	// Decimal is the decimal mark of a CSV, "." or ",".
	Decimal string `yaml:"decimal,omitempty"`
}

// A Direction says how links are to be taken.
type Direction string

// The directions. The empty one leaves it to the file.
const (
	Directed   Direction = "directed"
	Undirected Direction = "undirected"
)

// maxFileSize bounds the memory that reading can take.
const maxFileSize = 2 << 30

// formats names what Read reads, for errors.
const formats = "a CSV edge list, or a TNTP, DIMACS, OR-Library RCSP or SNDlib native file"

// ReadFile is [Read] for the file at path.
func ReadFile(path string, opts Options) (*Network, error) {
	n := &Network{Name: path}
	text, err := n.readFile(opts.Encoding, formats)
	if err != nil {
		return nil, err
	}
	return n.parse(text, opts)
}

// Read reads a CSV edge list, a TNTP network, a DIMACS graph or flow problem, an
// OR-Library RCSP problem or an SNDlib native file. The content decides which,
// or failing that the extension of name.
func Read(name string, r io.Reader, opts Options) (*Network, error) {
	n := &Network{Name: name}
	text, err := n.readText(r, opts.Encoding, formats)
	if err != nil {
		return nil, err
	}
	return n.parse(text, opts)
}

// readFile returns the text of the file that n is named after. Wanted says what
// kind of file it should be.
func (n *Network) readFile(encoding, wanted string) (string, error) {
	f, err := os.Open(n.Name)
	if err != nil {
		return "", fileError(n.Name, err, wanted)
	}
	defer f.Close()
	return n.readText(f, encoding, wanted)
}

func (n *Network) readText(r io.Reader, encoding, wanted string) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if err != nil {
		return "", fileError(n.Name, err, wanted)
	}
	if int64(len(data)) > maxFileSize {
		return "", fmt.Errorf("%s: the file is larger than the limit of 2 GiB", n.Name)
	}
	return n.decode(data, encoding)
}

func (n *Network) parse(text string, opts Options) (*Network, error) {
	var err error
	switch first, ext := firstStatement(text), strings.ToLower(filepath.Ext(n.Name)); {
	case strings.TrimSpace(text) == "":
		err = fmt.Errorf("%s: the file is empty", n.Name)
	case tntpTag.MatchString(first):
		err = n.readTNTP(text)
	case dimacsProblem.MatchString(first), ext == ".gr", ext == ".min", ext == ".max":
		err = n.readDIMACS(text)
	case sndlibStart.MatchString(first):
		err = n.readSNDlib(text)
	case rcspCounts.MatchString(first) && strings.HasPrefix(strings.TrimSpace(text), first):
		err = n.readRCSP(text)
	case isPair(first) && !strings.HasPrefix(strings.TrimSpace(text), "c"):
		err = n.readPairs(text)
	case ext == ".tntp":
		err = n.readTNTP(text)
	default:
		err = n.readCSV(text, opts)
	}
	if err != nil {
		return nil, err
	}
	if len(n.Links) == 0 {
		return nil, fmt.Errorf("%s: the file has no links", n.Name)
	}
	if opts.Direction != "" {
		n.Directed, n.DirectionReason = opts.Direction == Directed, "as asked"
	}
	return n, nil
}

// firstStatement returns the first line that is not blank, and not a comment
// in TNTP, DIMACS or SNDlib.
func firstStatement(text string) string {
	for _, line := range lines(text) {
		if line[0] != '~' && line[0] != 'c' && line[0] != '#' {
			return line
		}
	}
	return ""
}

// lines yields the lines that are not blank, trimmed, with their numbers.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			if line = strings.TrimSpace(line); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

func fileError(path string, err error, wanted string) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w; give the path of %s", path, err, wanted)
}
