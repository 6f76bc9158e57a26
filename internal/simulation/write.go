package simulation

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// The columns of a table of states that are not fields.
const (
	generationColumn = "generation"
	cellColumn       = "cell"
	nodeColumn       = "node"
)

// WriteCells writes a row for each cell of a generation, in the form that [Simulation.ReadCells] reads without loss.
func (s *Simulation) WriteCells(w io.Writer, g runtime.Generation) error {
	out := csv.NewWriter(w)
	_ = out.Write(s.header()) // the writer keeps its first error
	return s.writeRows(out, nil, g)
}

// A Log writes the cells of one generation after another, each row after its generation's number.
type Log struct {
	simulation *Simulation
	out        *csv.Writer
}

// NewLog writes the header.
func (s *Simulation) NewLog(w io.Writer) Log {
	l := s.ContinueLog(w)
	_ = l.out.Write(s.logHeader()) // the writer keeps its first error
	return l
}

// ContinueLog is for a file that ends where [Simulation.LogSize] says.
func (s *Simulation) ContinueLog(w io.Writer) Log { return Log{s, csv.NewWriter(w)} }

// LogSize returns how many bytes of a log go up to the end of a generation. It reports false unless they end with the
// very states of that generation.
func (s *Simulation) LogSize(log io.Reader, g runtime.Generation) (int64, bool) {
	in := csv.NewReader(log)
	if header, err := in.Read(); err != nil || !slices.Equal(header, s.logHeader()) {
		return 0, false
	}
	number := strconv.Itoa(g.Number)
	for cell := 0; cell < len(g.States); {
		row, err := in.Read()
		switch {
		case err != nil:
			return 0, false
		case cell == 0 && row[0] != number:
			continue
		case !slices.Equal(row, s.appendRow([]string{number}, cell, g.States[cell])):
			return 0, false
		}
		cell++
	}
	return in.InputOffset(), true
}

func (s *Simulation) logHeader() []string { return append([]string{generationColumn}, s.header()...) }

// Record writes the next generation.
func (l Log) Record(g runtime.Generation) error {
	return l.simulation.writeRows(l.out, []string{strconv.Itoa(g.Number)}, g)
}

func (s *Simulation) header() []string {
	header := append([]string{cellColumn}, s.Spec.Fields.Names()...)
	if s.namesNodes() {
		header = append(header, nodeColumn)
	}
	return table.Record(header)
}

func (s *Simulation) namesNodes() bool { return s.Names != nil && s.Spec.Fields.Index(nodeColumn) < 0 }

func (s *Simulation) writeRows(out *csv.Writer, lead []string, g runtime.Generation) error {
	row := slices.Clone(lead)
	for cell, state := range g.States {
		row = s.appendRow(row[:len(lead)], cell, state)
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (s *Simulation) appendRow(row []string, cell int, state operators.Values) []string {
	fields := s.Spec.Fields
	row = append(row, strconv.Itoa(cell))
	for i := range fields {
		var own operators.Values
		own, state = fields[i:].Cut(state, 1)
		row = append(row, text(&fields[i], own))
	}
	if s.namesNodes() {
		row = append(row, table.Inert(s.Names[cell]))
	}
	return row
}

// text writes the values of one field. Those of a vector have spaces between them.
func text(f *operators.Field, values operators.Values) string {
	switch f.Type {
	case operators.FieldCategory:
		return table.Inert(f.Categories[int(values[0])])
	case operators.FieldVector:
		words := make([]string, len(values)-1)
		for i, v := range values[1:] {
			words[i] = exact(v)
		}
		return table.Inert(strings.Join(words, " "))
	}
	return exact(values[0])
}

// exact writes the shortest number that is read as the same.
func exact(v float64) string {
	if size := math.Abs(v); size != 0 && size < 1e-6 || size >= 1e21 {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
