package wire

import (
	"encoding/binary"
	"errors"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/vicinity-evo/vicinity/operators"
)

// A model's calls are many and small, so a batch of them travels as a few long columns.

// fromOutline returns nil unless the spec is a model's.
func fromOutline(s operators.Spec) *Outline {
	if s.Kind != operators.KindModel {
		return nil
	}
	return &Outline{
		Rules:       Map(s.Model.Rules, func(k operators.RuleKind) string { return string(k) }),
		Fresh:       s.Model.Fresh,
		Stops:       s.Model.Stops,
		Measures:    Map(s.Model.Measures, func(m operators.Measure) *Measure { return &Measure{Name: m.Name, Doc: m.Doc} }),
		Schedule:    s.Model.Schedule,
		Generations: int64(s.Model.Generations),
	}
}

func (o *Outline) value() operators.Outline {
	return operators.Outline{
		Rules:       Map(o.GetRules(), func(k string) operators.RuleKind { return operators.RuleKind(k) }),
		Fresh:       o.GetFresh(),
		Stops:       o.GetStops(),
		Measures:    Map(o.GetMeasures(), func(m *Measure) operators.Measure { return operators.Measure{Name: m.Name, Doc: m.Doc} }),
		Schedule:    o.GetSchedule(),
		Generations: int(o.GetGenerations()),
	}
}

// The tags of the columns.
const (
	tagParts       = 2<<3 | byte(protowire.BytesType)
	tagGenerations = 3<<3 | byte(protowire.BytesType)
	tagSeeds       = 4<<3 | byte(protowire.BytesType)
	tagCellCounts  = 5<<3 | byte(protowire.BytesType)
	tagCells       = 6<<3 | byte(protowire.BytesType)
	tagLengths     = 7<<3 | byte(protowire.BytesType)
	tagStates      = 8<<3 | byte(protowire.BytesType)
	tagCheck       = 9<<3 | byte(protowire.VarintType)
)

func (w *writer) scenes(calls []operators.Call) {
	for i := range calls {
		if calls[i].Scene == nil || calls[i].Operator != calls[0].Operator {
			w.err = errors.New("a batch has the scenes of a model, and other calls too")
			return
		}
	}
	column := func(tag byte, add func([]byte, *operators.Call) []byte) {
		start := w.begin(tag)
		data := w.data
		for i := range calls {
			data = add(data, &calls[i])
		}
		w.data = data
		w.end(start)
	}
	all := w.begin(tagScenes)
	w.varint(tagOperator, uint64(calls[0].Operator))
	column(tagParts, func(b []byte, c *operators.Call) []byte { return append32(b, int(c.Scene.Part)) })
	column(tagGenerations, func(b []byte, c *operators.Call) []byte {
		return binary.LittleEndian.AppendUint64(b, uint64(c.Scene.Generation))
	})
	column(tagSeeds, func(b []byte, c *operators.Call) []byte { return binary.LittleEndian.AppendUint64(b, c.Seed) })
	column(tagCellCounts, func(b []byte, c *operators.Call) []byte { return append32(b, len(c.Scene.Cells)) })
	column(tagCells, func(b []byte, c *operators.Call) []byte {
		for _, cell := range c.Scene.Cells {
			b = append32(b, cell)
		}
		return b
	})
	column(tagLengths, func(b []byte, c *operators.Call) []byte { return append32(b, len(c.Scene.States)) })
	column(tagStates, func(b []byte, c *operators.Call) []byte { return appendNumbers(b, c.Scene.States) })
	w.varint(tagCheck, protowire.EncodeBool(calls[0].Scene.Check))
	w.end(all)
}

func append32(data []byte, v int) []byte { return binary.LittleEndian.AppendUint32(data, uint32(v)) }

var errColumns = errors.New("the columns of a model's batch do not fit each other")

// fits reports whether some lengths cut a column into parts.
func fits(lengths []int32, column int) bool {
	for _, length := range lengths {
		if length < 0 {
			return false
		}
		column -= int(length)
	}
	return column == 0
}

// cutFront returns the first elements of a column, and leaves the others in it.
func cutFront[T any](column *[]T, length int32) []T {
	head := (*column)[:length:length]
	*column = (*column)[length:]
	return head
}

// Columns are the memory of a batch of scenes that has been read.
type columns struct {
	parts, cellCounts, cells, lengths []int32
	generations                       []int64
	seeds                             []uint64
	states                            []float64

	numbers []int // the cells again
	scenes  []operators.Scene
}

// parseScenes reads the columns in the order of their numbers, as a host writes them.
func (c *Calls) parseScenes(f fields) error {
	p, m := &c.parser, &c.columns
	operator := int(int32(take(p, &f, tagOperator, protowire.ConsumeVarint)))
	m.parts = numbers(p, &f, tagParts, m.parts)
	m.generations = numbers(p, &f, tagGenerations, m.generations)
	m.seeds = numbers(p, &f, tagSeeds, m.seeds)
	m.cellCounts = numbers(p, &f, tagCellCounts, m.cellCounts)
	m.cells = numbers(p, &f, tagCells, m.cells)
	m.lengths = numbers(p, &f, tagLengths, m.lengths)
	m.states = numbers(p, &f, tagStates, m.states)
	check := take(p, &f, tagCheck, protowire.ConsumeVarint) != 0 // and a later release may add more

	n := len(m.parts)
	if p.unusual || len(m.generations) != n || len(m.seeds) != n || len(m.cellCounts) != n || len(m.lengths) != n ||
		!fits(m.cellCounts, len(m.cells)) || !fits(m.lengths, len(m.states)) {
		return errColumns
	}
	m.numbers = slices.Grow(m.numbers[:0], len(m.cells))[:len(m.cells)]
	for i, cell := range m.cells {
		m.numbers[i] = int(cell)
	}
	m.scenes = slices.Grow(m.scenes[:0], n)[:n]
	cells, states := m.numbers, m.states
	for i := range n {
		m.scenes[i] = operators.Scene{
			Part: operators.Part(m.parts[i]), Generation: int(m.generations[i]), Check: check,
			Cells: cutFront(&cells, m.cellCounts[i]), States: cutFront(&states, m.lengths[i]),
		}
		c.Calls = append(c.Calls, operators.Call{Operator: operator, Scene: &m.scenes[i], Seed: m.seeds[i]})
	}
	return nil
}

func fromOutcomes(replies []operators.Reply) *Outcomes {
	values := make([]float64, 0, len(replies)*len(replies[0].Outcome))
	m := &Outcomes{Lengths: make([]int32, len(replies)), Values: values, Errors: make(map[int32]string)}
	for i := range replies {
		r := &replies[i]
		m.Lengths[i] = int32(len(r.Outcome))
		m.Values = append(m.Values, r.Outcome...)
		if r.Err != nil {
			m.Errors[int32(i)] = errorText(r.Err)
		}
	}
	return m
}

func (m *Outcomes) appendReplies(replies []operators.Reply) ([]operators.Reply, error) {
	if !fits(m.Lengths, len(m.Values)) {
		return nil, errColumns
	}
	values := m.Values
	for i, length := range m.Lengths {
		r := operators.Reply{Outcome: cutFront(&values, length)}
		if text, failed := m.Errors[int32(i)]; failed {
			r.Err = errors.New(text)
		}
		replies = append(replies, r)
	}
	return replies, nil
}
