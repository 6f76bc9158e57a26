package cache

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/vicinity-evo/vicinity/operators"
)

// A journal is a file with a line of JSON for each call, after one with its version. It is written as each call ends,
// so a process that is killed loses at most the end of its last line.
type journal struct{ file *os.File }

const header = `{"version":1}` + "\n"

type line struct {
	Key    string     `json:"key"`
	Points [][]number `json:"points,omitempty"` // each has its violation, and then its objectives
	Error  string     `json:"error,omitempty"`
}

// A number is a string in JSON, since it may be infinite.
type number float64

func (n number) MarshalText() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(n), 'g', -1, 64), nil
}

func (n *number) UnmarshalText(text []byte) error {
	v, err := strconv.ParseFloat(string(text), 64)
	*n = number(v)
	return err
}

func appendLine(lines []byte, k key, e *entry) []byte {
	l := line{Key: hex.EncodeToString(k[:])}
	if e.err != nil {
		l.Error = e.err.Error()
	}
	for _, p := range e.score {
		numbers := []number{number(p.Violation)}
		for _, v := range p.Objectives {
			numbers = append(numbers, number(v))
		}
		l.Points = append(l.Points, numbers)
	}
	text, _ := json.Marshal(l) // which has nothing that could fail
	return append(append(lines, text...), '\n')
}

func parseLine(text []byte) (k key, e *entry, ok bool) {
	var l line
	if json.Unmarshal(text, &l) != nil {
		return k, nil, false
	}
	bytes, err := hex.DecodeString(l.Key)
	if err != nil || len(bytes) != len(k) {
		return k, nil, false
	}
	e = new(entry)
	if l.Error != "" {
		e.err = errors.New(l.Error)
	}
	for _, numbers := range l.Points {
		if len(numbers) == 0 {
			return k, nil, false
		}
		p := operators.Point{Violation: float64(numbers[0])}
		for _, v := range numbers[1:] {
			p.Objectives = append(p.Objectives, float64(v))
		}
		e.score = append(e.score, p)
	}
	return key(bytes), e, true
}

// Keep takes in the calls that a file has, and adds each further one to it. The caller must then call Close.
func (c *Cache) Keep(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	c.journal = &journal{file}
	whole, err := c.read(bufio.NewReader(file))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if err := file.Truncate(whole); err != nil {
		return err
	}
	if whole > 0 {
		return nil
	}
	return c.journal.write([]byte(header))
}

// read returns the size of the lines that are whole. One that is damaged is skipped, at the price of a call.
func (c *Cache) read(r *bufio.Reader) (whole int64, err error) {
	for {
		text, err := r.ReadBytes('\n')
		switch {
		case errors.Is(err, io.EOF):
			return whole, nil
		case err != nil:
			return 0, err
		case whole == 0 && string(text) != header:
			return 0, errors.New("it is no cache of a version that this release reads; use a newer one, or remove the file")
		}
		whole += int64(len(text))
		if k, e, ok := parseLine(text); ok {
			c.add(k, e)
		}
	}
}

// write does nothing to a nil journal.
func (j *journal) write(lines []byte) error {
	if j == nil {
		return nil
	}
	if _, err := j.file.Write(lines); err != nil {
		return fmt.Errorf("keeping the cache: %w", err)
	}
	return nil
}

// Close closes the file, if there is one.
func (c *Cache) Close() {
	if c.journal != nil {
		_ = c.journal.file.Close() // each write has been checked
	}
}
