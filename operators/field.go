package operators

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
)

// A FieldType says what a [Field] holds.
type FieldType string

// The types of field.
const (
	FieldWhole    FieldType = "whole"
	FieldReal     FieldType = "real"
	FieldCategory FieldType = "category" // held as an index into the field's categories
	FieldVector   FieldType = "vector"   // any number of reals, and at first none
)

// A Field declares one named part of a cell's state.
type Field struct {
	Name    string
	Doc     string
	Type    FieldType
	Default float64
	// Min and Max bound a number, or each number of a vector, unless both are zero.
	Min, Max   float64
	Categories []string
	// Colours, if not empty, has that of each category in pictures, as in #0072b2.
	Colours []string
	// Hidden keeps the field from the cell's neighbours, who see its default.
	Hidden bool
}

// Fields declare a state.
type Fields []Field

// Values are those of some [Fields], in their order. A vector takes its length and then its numbers,
// and each other field takes one number. Like genomes, they are shared and must never be modified.
type Values []float64

// Check returns an error unless the fields are a declaration that a run can use.
func (fields Fields) Check() error {
	for i, f := range fields {
		switch {
		case f.Name == "":
			return errors.New("a field has no name; give one")
		case fields.Index(f.Name) < i:
			return fmt.Errorf("two fields are named %q; rename one", f.Name)
		case !slices.Contains([]FieldType{FieldWhole, FieldReal, FieldCategory, FieldVector}, f.Type):
			return fmt.Errorf("the field %q has the type %q; give whole, real, category or vector", f.Name, f.Type)
		case len(f.Colours) > 0 && (len(f.Colours) != len(f.Categories) || slices.ContainsFunc(f.Colours, isNoColour)):
			return fmt.Errorf("the field %q has the colours %q; give one for each of its categories, as in #0072b2", f.Name, f.Colours)
		case f.Type == FieldVector:
			continue
		}
		if err := f.check(f.Default); err != nil {
			return fmt.Errorf("%w; give it another default", err)
		}
	}
	return nil
}

var hexColour = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)

func isNoColour(text string) bool { return !hexColour.MatchString(text) }

// Index returns the position of the named field, or -1 if there is none.
func (fields Fields) Index(name string) int {
	for i := range fields {
		if fields[i].Name == name {
			return i
		}
	}
	return -1
}

// Defaults returns the state with which a cell starts.
func (fields Fields) Defaults() Values {
	var values Values
	for _, f := range fields {
		values = append(values, f.initial())
	}
	return values
}

// initial returns the one number that stands for the field's default.
func (f *Field) initial() float64 {
	if f.Type == FieldVector {
		return 0
	}
	return f.Default
}

// Cut splits valid values after those of the first n fields.
func (fields Fields) Cut(values Values, n int) (before, after Values) {
	end := 0
	for i := range n {
		if fields[i].Type == FieldVector {
			end += int(values[end])
		}
		end++
	}
	return values[:end:end], values[end:]
}

// Split returns each of the valid states that follow one another in some values. There must be a field.
func (fields Fields) Split(values Values) []Values {
	states := make([]Values, 0, len(values)/len(fields))
	for len(values) > 0 {
		var state Values
		state, values = fields.Cut(values, len(fields))
		states = append(states, state)
	}
	return states
}

// Shown returns valid values as neighbours see them. They are the same slice if no field is hidden.
func (fields Fields) Shown(values Values) Values {
	if !fields.hasHidden() {
		return values
	}
	shown := make(Values, 0, len(fields))
	for i := range fields {
		var own Values
		own, values = fields[i:].Cut(values, 1)
		if fields[i].Hidden {
			shown = append(shown, fields[i].initial())
		} else {
			shown = append(shown, own...)
		}
	}
	return shown
}

func (fields Fields) hasHidden() bool {
	for i := range fields {
		if fields[i].Hidden {
			return true
		}
	}
	return false
}

// CheckValues returns an error, which names the field, unless the values are a state of the fields.
func (fields Fields) CheckValues(values Values) error {
	rest, err := fields.checkFirst(values)
	if len(rest) > 0 {
		return fmt.Errorf("it has %d numbers that belong to none of the fields %q", len(rest), fields.Names())
	}
	return err
}

// checkFirst returns what follows the state with which some values begin, or an error if they begin with none.
func (fields Fields) checkFirst(values Values) (Values, error) {
	for i := range fields {
		f := &fields[i]
		if len(values) == 0 {
			return nil, fmt.Errorf("the field %q has no value", f.Name)
		}
		numbers, rest := values[:1], values[1:]
		if f.Type == FieldVector {
			length := int(values[0])
			if float64(length) != values[0] || length < 0 || length > len(rest) {
				return nil, fmt.Errorf("the field %q is said to have %v numbers, and %d follow", f.Name, values[0], len(rest))
			}
			numbers, rest = rest[:length], rest[length:]
		}
		for _, v := range numbers {
			if err := f.check(v); err != nil {
				return nil, err
			}
		}
		values = rest
	}
	return values, nil
}

// Names returns that of each field.
func (fields Fields) Names() []string {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.Name
	}
	return names
}

// check returns an error if the field, or its vector, cannot hold a number.
func (f *Field) check(v float64) error {
	if f.Type == FieldCategory {
		if i := int(v); float64(i) != v || i < 0 || i >= len(f.Categories) {
			return fmt.Errorf("the field %q must be one of %q, not number %v of them", f.Name, f.Categories, v)
		}
		return nil
	}
	if !finite(v) {
		return fmt.Errorf("the field %q must be a finite number, not %v", f.Name, v)
	}
	if f.Min <= v && v <= f.Max && (f.Type != FieldWhole || v == math.Trunc(v)) {
		return nil
	}
	limits := Param{Min: f.Min, Max: f.Max, Integer: f.Type == FieldWhole}
	if limits.Check(v) == nil {
		return nil
	}
	limits.Name = fmt.Sprintf("the field %q", f.Name)
	return limits.Check(v)
}
