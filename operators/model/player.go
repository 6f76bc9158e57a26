package model

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/operators"
)

// A player takes scenes to a model's functions, and their results back.
type player[S, P any] struct {
	Model[S, P]
	layout     operators.Layout[S]
	hasVectors bool
	cells      sync.Pool // of *Cell[S]
}

func newPlayer[S, P any](m Model[S, P]) *player[S, P] {
	p := &player[S, P]{Model: m, layout: operators.NewLayout[S]()}
	p.hasVectors = slices.ContainsFunc(p.layout.Fields(), func(f operators.Field) bool { return f.Type == operators.FieldVector })
	p.cells.New = func() any { return new(Cell[S]) }
	return p
}

func (p *player[S, P]) play(space Space, s *operators.Scene, params P, rng *rand.Rand) (operators.Values, error) {
	switch s.Part {
	case operators.PartFirst:
		return p.first(p.world(space, s), params, rng)
	case operators.PartMeasures:
		return p.measure(p.world(space, s), params), nil
	case operators.PartFresh:
		derive := func(c *Cell[S], params P, _ *rand.Rand) { p.Fresh(c, params) }
		return p.act(Rule[S, P]{operators.RuleLook, derive}, space, s, params, rng)
	}
	return p.act(p.Rules[s.Part], space, s, params, rng)
}

// values returns those of a scene, which the model's vectors will share.
func (p *player[S, P]) values(s *operators.Scene) operators.Values {
	if p.hasVectors {
		return slices.Clone(s.States)
	}
	return s.States
}

// decode appends the state of each cell in some values.
func (p *player[S, P]) decode(states []S, values operators.Values) []S {
	for len(values) > 0 {
		var zero S
		states = append(states, zero)
		values = p.layout.DecodeFirst(values, &states[len(states)-1])
	}
	return states
}

// encode appends the values of each state.
func (p *player[S, P]) encode(values operators.Values, states []S) (_ operators.Values, err error) {
	for i := 0; i < len(states) && err == nil; i++ {
		values, err = p.layout.Append(values, &states[i])
	}
	return values, err
}

func (p *player[S, P]) world(space Space, s *operators.Scene) *World[S] {
	cells := make([]S, 0, len(s.States)/len(p.layout.Fields()))
	return &World[S]{Cells: p.decode(cells, p.values(s)), Generation: s.Generation, Space: space}
}

func (p *player[S, P]) first(w *World[S], params P, rng *rand.Rand) (operators.Values, error) {
	cells := len(w.Cells)
	if p.First != nil {
		p.First(w, params, rng)
	}
	if len(w.Cells) != cells {
		return nil, fmt.Errorf("its first state has %d cells, not %d; change each of them in its place", len(w.Cells), cells)
	}
	return p.encode(nil, w.Cells)
}

func (p *player[S, P]) measure(w *World[S], params P) operators.Values {
	outcome := make(operators.Values, len(p.Measures)+1)
	for i, m := range p.Measures {
		outcome[i] = m.Of(w)
	}
	if p.Stop != nil && p.Stop(w, params) {
		outcome[len(p.Measures)] = 1
	}
	return outcome
}

var errChangedNeighbour = errors.New("a look or a fresh value changed a neighbour, which has no effect; do that in a meeting or a gathering")

func (p *player[S, P]) act(rule Rule[S, P], space Space, s *operators.Scene, params P, rng *rand.Rand) (operators.Values, error) {
	c := p.cells.Get().(*Cell[S])
	defer p.cells.Put(c)
	*c = Cell[S]{Neighbours: c.Neighbours[:0], Number: s.Cells[0], Generation: s.Generation, numbers: s.Cells[1:], space: space}
	others := p.layout.DecodeFirst(p.values(s), &c.State)
	own := len(s.States) - len(others)
	c.Neighbours = p.decode(c.Neighbours, others)

	rule.apply(c, params, rng)

	if rule.kind != operators.RuleLook {
		if len(c.Neighbours) != len(s.Cells)-1 {
			return nil, errors.New("a gathering added a neighbour or removed one; change each of them in its place")
		}
		outcome, err := p.layout.Append(make(operators.Values, 0, len(s.States)), &c.State)
		if err != nil {
			return nil, err
		}
		return p.encode(outcome, c.Neighbours)
	}
	if s.Check && !p.isAmong(c.Neighbours, s.States[own:]) {
		return nil, errChangedNeighbour
	}
	return p.layout.Append(make(operators.Values, 0, own), &c.State)
}

// isAmong reports whether each state is one of those in some values. A look may reorder its neighbours, or drop some.
func (p *player[S, P]) isAmong(states []S, values operators.Values) bool {
	shown := p.layout.Fields().Split(values)
	for i := range states {
		now, err := p.layout.Append(nil, &states[i])
		if err != nil || !slices.ContainsFunc(shown, func(then operators.Values) bool { return slices.Equal(now, then) }) {
			return false
		}
	}
	return true
}
