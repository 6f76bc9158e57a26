package simulation

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// ReadCells reads the first states from a table whose rows are keyed by the cells' numbers. A field, a value or
// a cell that is left out takes the defaults. It returns notes on what it has assumed.
func (s *Simulation) ReadCells(t *network.Table, cells int) (notes []string, err error) {
	known := append([]string{cellColumn, nodeColumn}, s.Spec.Fields.Names()...)
	columns := t.Columns()
	for i, column := range columns {
		if slices.Contains(columns[:i], column) {
			return nil, fmt.Errorf("%s has two columns named %q; remove one", t.Name, column)
		}
		if !slices.ContainsFunc(known, func(name string) bool { return t.Column(name) == column }) {
			return nil, fmt.Errorf("%w; rename the column, or remove it", suggest.Unknown(t.Name, "field", column, s.Spec.Fields.Names()))
		}
	}
	rows := make([]int, len(t.Keys))
	lines := make(map[int]int, len(t.Keys))
	for row, key := range t.Keys {
		number, err := strconv.ParseFloat(key, 64)
		cell := int(number)
		if err != nil || float64(cell) != number || cell < 0 || cell >= cells {
			return nil, lineError(t, row, "the cell is %.40q; give a number from 0 to %d, or a --topology that has more cells", key, cells-1)
		}
		if first, taken := lines[cell]; taken {
			return nil, lineError(t, row, "cell %d is also on line %d; keep one", cell, first)
		}
		rows[row], lines[cell] = cell, t.Lines[row]
	}
	if err := s.checkNodes(t, rows); err != nil {
		return nil, err
	}
	if missing := cells - len(rows); missing > 0 {
		notes = append(notes, fmt.Sprintf("%s has no row for %s of the %s, which take the defaults", t.Name, textpage.Grouped(missing), textpage.Counted(cells, "cell")))
	}
	return notes, s.read(t, rows, cells)
}

// checkNodes returns an error if a row names another node than its cell's, as when the network's file has been reordered.
func (s *Simulation) checkNodes(t *network.Table, rows []int) error {
	if !s.namesNodes() {
		return nil
	}
	for row, node := range t.Texts(nodeColumn) {
		if name := s.Names[rows[row]]; node != "" && node != name && node != table.Inert(name) {
			return lineError(t, row, "cell %d is the node %.40q, not %.40q; remove the column %q to go by the nodes' names", rows[row], name, node, cellColumn)
		}
	}
	return nil
}

// FieldsIn returns those of the model's for which a table has a column.
func (s *Simulation) FieldsIn(t *network.Table) []string {
	return slices.DeleteFunc(s.Spec.Fields.Names(), func(name string) bool { return t.Column(name) == "" })
}

// ReadNodes is [Simulation.ReadCells] for a table of the network's nodes, which may have other columns too.
func (s *Simulation) ReadNodes(t *network.Table) (notes []string, err error) {
	cells := make(map[string]int, len(s.Names))
	for cell, name := range s.Names {
		cells[name] = cell
	}
	rows := make([]int, len(t.Keys))
	for row, name := range t.Keys {
		var known bool
		if rows[row], known = cells[name]; !known {
			return nil, lineError(t, row, "the topology has no node %.40q; correct it or, for a node without links, give the table with --nodes", name)
		}
	}
	note := fmt.Sprintf("the first state is the %s of the nodes in %s; whatever that leaves out takes its default", suggest.Quoted(s.FieldsIn(t)), t.Name)
	return []string{note}, s.read(t, rows, len(s.Names))
}

// read sets the first states. Each row of the table is for the cell that rows has.
func (s *Simulation) read(t *network.Table, rows []int, cells int) error {
	states := make([]operators.Values, cells)
	for i := range s.Spec.Fields {
		field := s.Spec.Fields[i : i+1]
		column := slices.Repeat([]operators.Values{field.Defaults()}, cells)
		values, err := readColumn(t, &field[0])
		if err != nil {
			return err
		}
		for row, v := range values {
			if v == nil {
				continue
			}
			if err := field.CheckValues(v); err != nil {
				return lineError(t, row, "%v", err)
			}
			column[rows[row]] = v
		}
		for cell := range states {
			states[cell] = append(states[cell], column[cell]...)
		}
	}
	s.Initial = states
	return nil
}

// readColumn returns a field's values by row, which are nil where the table has none.
func readColumn(t *network.Table, f *operators.Field) ([]operators.Values, error) {
	texts := t.Texts(f.Name)
	values := make([]operators.Values, len(texts))
	parse := parserOf(f)
	if parse == nil && texts != nil {
		numbers, err := t.Numbers(f.Name)
		for row, v := range numbers {
			if !math.IsNaN(v) {
				values[row] = numbers[row : row+1]
			}
		}
		return values, err
	}
	for row, text := range texts {
		if text == "" {
			continue
		}
		var err error
		if values[row], err = parse(f, text); err != nil {
			return nil, lineError(t, row, "%s is %.40q; %v", f.Name, text, err)
		}
	}
	return values, nil
}

// parserOf returns nil for a field that holds a plain number.
func parserOf(f *operators.Field) func(*operators.Field, string) (operators.Values, error) {
	switch {
	case f.Type == operators.FieldCategory:
		return parseCategory
	case f.Type == operators.FieldVector:
		return parseVector
	case IsSwitch(f):
		return parseSwitch
	}
	return nil
}

// IsSwitch reports whether a field is 0 or 1.
func IsSwitch(f *operators.Field) bool {
	return f.Type == operators.FieldWhole && f.Min == 0 && f.Max == 1
}

// parseCategory also takes one after the apostrophe that keeps a spreadsheet from running it.
func parseCategory(f *operators.Field, text string) (operators.Values, error) {
	for _, word := range []string{text, strings.TrimPrefix(text, "'")} {
		if i := slices.Index(f.Categories, word); i >= 0 {
			return operators.Values{float64(i)}, nil
		}
	}
	return nil, fmt.Errorf("give one of %s", suggest.Quoted(f.Categories))
}

func parseVector(_ *operators.Field, text string) (operators.Values, error) {
	words := strings.Fields(strings.TrimPrefix(text, "'"))
	values := operators.Values{float64(len(words))}
	for _, word := range words {
		v, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return nil, errors.New("give numbers with spaces between them, as in 1 2.5 3")
		}
		values = append(values, v)
	}
	return values, nil
}

func parseSwitch(_ *operators.Field, text string) (operators.Values, error) {
	v, err := operators.ParseValue(strings.ToLower(strings.Replace(text, ",", ".", 1)))
	if err != nil || v != 0 && v != 1 {
		return nil, errors.New("give 0 or 1")
	}
	return operators.Values{v}, nil
}

func lineError(t *network.Table, row int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", t.Name, t.Lines[row], fmt.Sprintf(format, args...))
}
