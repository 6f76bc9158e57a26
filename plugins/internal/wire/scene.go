package wire

import (
	"errors"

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

func fromScenes(calls []operators.Call) (*Scenes, error) {
	cells, states := 0, 0
	for i := range calls {
		call := &calls[i]
		if call.Scene == nil || call.Operator != calls[0].Operator {
			return nil, errors.New("a batch has the scenes of a model, and other calls too")
		}
		cells += len(call.Scene.Cells)
		states += len(call.Scene.States)
	}
	n := len(calls)
	m := &Scenes{
		Operator: int32(calls[0].Operator), Check: calls[0].Scene.Check,
		Parts: make([]int32, n), Generations: make([]int64, n), Seeds: make([]uint64, n),
		CellCounts: make([]int32, n), Cells: make([]int32, 0, cells),
		Lengths: make([]int32, n), States: make([]float64, 0, states),
	}
	for i := range calls {
		s := calls[i].Scene
		m.Parts[i] = int32(s.Part)
		m.Generations[i] = int64(s.Generation)
		m.Seeds[i] = calls[i].Seed
		m.CellCounts[i] = int32(len(s.Cells))
		m.Lengths[i] = int32(len(s.States))
		m.States = append(m.States, s.States...)
		for _, cell := range s.Cells {
			m.Cells = append(m.Cells, int32(cell))
		}
	}
	return m, nil
}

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

// behead returns the first elements of a column, and leaves the others in it.
func behead[T any](column *[]T, length int32) []T {
	head := (*column)[:length:length]
	*column = (*column)[length:]
	return head
}

func (m *Scenes) calls() ([]operators.Call, error) {
	n := len(m.Parts)
	if len(m.Generations) != n || len(m.Seeds) != n || len(m.CellCounts) != n || len(m.Lengths) != n ||
		!fits(m.CellCounts, len(m.Cells)) || !fits(m.Lengths, len(m.States)) {
		return nil, errColumns
	}
	cells := Map(m.Cells, func(cell int32) int { return int(cell) })
	states := m.States
	scenes := make([]operators.Scene, n)
	calls := make([]operators.Call, n)
	for i := range calls {
		scenes[i] = operators.Scene{
			Part: operators.Part(m.Parts[i]), Generation: int(m.Generations[i]), Check: m.Check,
			Cells: behead(&cells, m.CellCounts[i]), States: behead(&states, m.Lengths[i]),
		}
		calls[i] = operators.Call{Operator: int(m.Operator), Scene: &scenes[i], Seed: m.Seeds[i]}
	}
	return calls, nil
}

func fromOutcomes(replies []operators.Reply) *Outcomes {
	m := &Outcomes{Lengths: make([]int32, len(replies)), Errors: make(map[int32]string)}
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
		r := operators.Reply{Outcome: behead(&values, length)}
		if text, failed := m.Errors[int32(i)]; failed {
			r.Err = errors.New(text)
		}
		replies = append(replies, r)
	}
	return replies, nil
}
