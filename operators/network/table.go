package network

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Table is a CSV file with one row for each of some named things, such as
// nodes. It is read with the same care as an edge list.
type Table struct {
	Name  string
	Keys  []string // by row
	Lines []int    // by row
	Notes []string

	*sheet
	notations []notation     // by column; made on first use
	rows      map[string]int // by key

	units        string // of its coordinates, if its format says
	microdegrees bool   // they may be
	costErr      error  // for a node that it lacks
}

// ReadTable reads the table at path. Its header must have one of the names in
// keys, for the column that names the rows.
func ReadTable(path string, opts Options, keys ...string) (*Table, error) {
	n := &Network{Name: path}
	text, err := n.readFile(opts.Encoding)
	if err != nil {
		return nil, err
	}
	t, err := n.readTable(norm.NFC.String(text), opts, keys)
	if err != nil {
		return nil, err
	}
	return t, t.setKeys(t.find(keys...))
}

// readTable leaves the keys to be set.
func (n *Network) readTable(text string, opts Options, keys []string) (*Table, error) {
	candidates := headerCandidates(text, delimiters)
	for _, key := range keys {
		for _, h := range candidates {
			if h.index(fold(key)) >= 0 && len(h.names) > 1 {
				return n.readRows(text, h, opts)
			}
		}
	}
	return nil, fmt.Errorf("%s: no line is a header that has a column named %s, and another; add one", n.Name, strings.Join(keys, " or "))
}

// readRows returns the table below a header, also with an error.
func (n *Network) readRows(text string, h header, opts Options) (t *Table, err error) {
	t = &Table{Name: n.Name}
	t.sheet, err = n.readSheet(text, h, opts, nil, func(line int, _ []string) error {
		t.Lines = append(t.Lines, line)
		return nil
	})
	t.Notes = n.Notes
	if err == nil && len(t.Lines) == 0 {
		err = fmt.Errorf("%s: the file has no rows below its header", n.Name)
	}
	return t, err
}

func (t *Table) setKeys(column int) error {
	t.Keys, t.rows = t.cells[column], make(map[string]int, len(t.Lines))
	for row, key := range t.Keys {
		if err := checkName(t.names[column], key); err != nil {
			return lineError(t.Name, t.Lines[row], "%v", err)
		}
		if first, ok := t.rows[key]; ok {
			return lineError(t.Name, t.Lines[row], "%q is also on line %d; keep one", key, t.Lines[first])
		}
		t.rows[key] = row
	}
	return nil
}

func (t *Table) has(key string) bool {
	_, ok := t.rows[key]
	return ok
}

func (t *Table) numbers(column int) Column {
	if t.notations == nil {
		t.notations = t.sheet.notations()
	}
	c, _ := t.column(column, len(t.Lines), t.notations[column])
	return c
}

// Columns returns the names of those that have one.
func (t *Table) Columns() []string {
	return slices.DeleteFunc(slices.Clone(t.names), func(name string) bool { return name == "" })
}

// Column returns the table's own spelling of a column's name, however that is capitalised or punctuated.
// It returns nothing if there is no such column.
func (t *Table) Column(name string) string {
	if i := t.named(name); i >= 0 {
		return t.names[i]
	}
	return ""
}

// named is find for one name, of which the exact spelling comes first.
func (t *Table) named(name string) int {
	if i := slices.Index(t.names, name); i >= 0 {
		return i
	}
	return t.find(name)
}

// Texts returns what a column holds in each row, or nil if there is no such column.
func (t *Table) Texts(name string) []string {
	i := t.named(name)
	if i < 0 {
		return nil
	}
	texts := make([]string, len(t.Lines))
	for row := range texts {
		texts[row] = t.cell(i, row)
	}
	return texts
}

// Numbers returns the values of a column, which are NaN where it is empty.
func (t *Table) Numbers(name string) ([]float64, error) {
	i := t.named(name)
	if i < 0 {
		return nil, fmt.Errorf("%s: no column is named %s; add one", t.Name, name)
	}
	c := t.numbers(i)
	for row, v := range c.Values {
		switch {
		case isAbsent(v):
		case isMissing(v):
			return nil, lineError(t.Name, t.Lines[row], "%s %s; give a number, or leave it empty", c.Name, c.describeGap(v))
		case math.IsNaN(v):
			return nil, lineError(t.Name, t.Lines[row], "%s %s", c.Name, c.flaw)
		}
	}
	return c.Values, nil
}

// Amounts returns the values of the first column that has one of the names,
// however it is capitalised or punctuated. Each must be a number from 0 up.
func (t *Table) Amounts(names ...string) ([]float64, error) {
	i := t.find(names...)
	if i < 0 {
		return nil, fmt.Errorf("%s: no column is named %s; add one", t.Name, names[0])
	}
	c := t.numbers(i)
	for row, v := range c.Values {
		switch {
		case isMissing(v):
			return nil, lineError(t.Name, t.Lines[row], "%s %s; fill it in", c.Name, c.describeGap(v))
		case math.IsNaN(v):
			return nil, lineError(t.Name, t.Lines[row], "%s %s", c.Name, c.flaw)
		case v < 0:
			return nil, lineError(t.Name, t.Lines[row], "%s is %v; give a number from 0 up", c.Name, v)
		}
	}
	return c.Values, nil
}
