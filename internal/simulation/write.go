package simulation

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/table"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// The columns of a table of states that are not fields.
const (
	generationColumn = "generation"
	cellColumn       = "cell"
	nodeColumn       = "node"
)

// WriteCells writes a row for each cell of a generation, in the form that [ReadCells] reads without loss.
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
	out := csv.NewWriter(w)
	_ = out.Write(append([]string{generationColumn}, s.header()...)) // the writer keeps its first error
	return Log{s, out}
}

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
	fields := s.Spec.Fields
	row := slices.Clone(lead)
	for cell, state := range g.States {
		row = append(row[:len(lead)], strconv.Itoa(cell))
		for i := range fields {
			var own operators.Values
			own, state = fields[i:].Cut(state, 1)
			row = append(row, text(&fields[i], own))
		}
		if s.namesNodes() {
			row = append(row, table.Inert(s.Names[cell]))
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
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
