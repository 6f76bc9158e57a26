package agents

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Declarer is a protocol that says what it needs of a run. It must be among an algorithm's
// protocols itself, or be its First, and not lie within another.
type Declarer interface {
	Protocol
	Declare() Declaration
}

// A Declaration is what a protocol needs of a run.
type Declaration struct {
	// Fields are the part of each cell's state that the protocol owns, as [State.Fields] returns them.
	// Protocols that declare the very same ones share them, and any other field needs a name of its own.
	Fields operators.Fields
	// Messages lists the kinds that it sends, so that a run's history counts them.
	Messages []string
	// Scored has cells keep the list that [Cell.Scored] returns.
	Scored bool
	// FarEnds has the runtime tell each cell those of its links, as the meetings of a [Model] need.
	FarEnds bool
}

// Declaration returns those of all the algorithm's protocols as one, with the fields in the order of the protocols.
func (a Algorithm) Declaration() Declaration {
	var all Declaration
	for _, p := range append([]Protocol{a.First}, a.Protocols...) {
		declarer, ok := p.(Declarer)
		if !ok {
			continue
		}
		d := declarer.Declare()
		first, ok := locate(d.Fields, all.Fields)
		if !ok || len(d.Fields) > 0 && !reflect.DeepEqual(d.Fields, all.Fields[first:first+len(d.Fields)]) {
			all.Fields = append(all.Fields, d.Fields...)
		}
		for _, kind := range d.Messages {
			if !slices.Contains(all.Messages, kind) {
				all.Messages = append(all.Messages, kind)
			}
		}
		all.Scored = all.Scored || d.Scored
		all.FarEnds = all.FarEnds || d.FarEnds
	}
	return all
}

// A State is the part of a cell that a protocol owns. The struct T declares its fields, as an [operators.Layout]
// describes, and the protocol lists them in its [Declaration]. They start at their defaults.
//
// The runtime shows them to neighbours, reports them to observers, saves them in checkpoints and sends them to
// hosts, and undoes what happens to them while a cell is down.
type State[T any] struct{ layout operators.Layout[T] }

// NewState returns the state that T declares. It panics if T cannot be described.
func NewState[T any]() State[T] { return State[T]{operators.NewLayout[T]()} }

// Fields returns the declaration of the state.
func (s State[T]) Fields() operators.Fields { return s.layout.Fields() }

// Get returns a copy of the cell's own.
func (s State[T]) Get(c *Cell) T { return s.of(c, c.state) }

// Set replaces the cell's own. A value that its field does not allow fails the run.
func (s State[T]) Set(c *Cell, value T) { c.state = s.within(c, c.state, value) }

// of returns a copy of the state in the values of a whole one.
func (s State[T]) of(c *Cell, whole operators.Values) T {
	_, own, _ := c.split(s.Fields(), whole)
	return s.decode(slices.Clone(own))
}

// within returns the values of a whole state with this part replaced.
func (s State[T]) within(c *Cell, whole operators.Values, value T) operators.Values {
	values, err := s.layout.Encode(&value)
	if err != nil {
		c.Fail(fmt.Errorf("it left a wrong state: %w", err))
	}
	return c.replaced(s.Fields(), whole, values)
}

// Shown returns what a neighbour showed in a message of [Cell.Exchange]. Its vectors must not be modified.
func (s State[T]) Shown(c *Cell, m *Message) T {
	_, shown, _ := c.split(s.Fields(), m.State)
	return s.decode(shown)
}

// In returns the state within the whole of a cell's, as an observer is given that. It returns false if
// the fields do not include the state's. Its vectors must not be modified.
func (s State[T]) In(fields operators.Fields, values operators.Values) (T, bool) {
	first, ok := locate(s.Fields(), fields)
	if !ok {
		var zero T
		return zero, false
	}
	_, rest := fields.Cut(values, first)
	return s.decode(rest), true
}

func (s State[T]) decode(values operators.Values) T {
	var state T
	s.layout.Decode(values, &state)
	return state
}

// locate returns the index in all at which the fields of a part begin.
func locate(part, all operators.Fields) (first int, ok bool) {
	if len(part) == 0 {
		return 0, true
	}
	first = all.Index(part[0].Name)
	if first < 0 || first+len(part) > len(all) {
		return 0, false
	}
	for i := range part {
		if f := &all[first+i]; f.Name != part[i].Name || f.Type != part[i].Type {
			return 0, false
		}
	}
	return first, true
}

// split cuts the values of a whole state around those of a part.
func (c *Cell) split(part operators.Fields, whole operators.Values) (before, own, after operators.Values) {
	first, ok := locate(part, c.plan.fields)
	if !ok {
		c.Fail(fmt.Errorf("the fields %q are unknown, since no protocol declares them; return them from its Declare method", part.Names()))
	}
	before, rest := c.plan.fields.Cut(whole, first)
	own, after = part.Cut(rest, len(part))
	return before, own, after
}

// replaced returns the values of a whole state with those of a part replaced.
func (c *Cell) replaced(part operators.Fields, whole, values operators.Values) operators.Values {
	before, _, after := c.split(part, whole)
	if len(before)+len(after) > 0 {
		values = slices.Concat(before, values, after)
	}
	return values
}
