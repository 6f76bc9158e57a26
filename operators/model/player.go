package model

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A player takes scenes to a model's functions, and their results back.
type player[S, P any] struct {
	*Model[S, P]
	layout     *operators.Layout[S]
	hasVectors bool
	params     P

	cell   Cell[S]
	states []S              // of the scene
	room   operators.Values // for outcomes
}

func (p *player[S, P]) play(s *operators.Scene, rng *rand.Rand) (operators.Values, error) {
	p.states = p.layout.DecodeAll(p.states, p.values(s))
	switch s.Part {
	case operators.PartFirst:
		return p.first(p.world(s), rng)
	case operators.PartMeasures:
		return p.measure(p.world(s)), nil
	}

	c := &p.cell
	c.State, c.Neighbours = p.states[0], p.states[1:]
	c.Number, c.numbers = s.Cells[0], s.Cells[1:]
	c.Generation = s.Generation
	if s.Part == operators.PartFresh {
		p.Fresh(c, p.params)
		return p.afterLook(s)
	}
	rule := &p.Rules[s.Part]
	rule.apply(c, p.params, rng)
	if rule.kind == operators.RuleLook {
		return p.afterLook(s)
	}
	if len(c.Neighbours) != len(c.numbers) {
		return nil, errors.New("a gathering added a neighbour or removed one; change each of them in its place")
	}
	return p.encode(&c.State, c.Neighbours)
}

// values returns those of a scene, which the model's vectors will share.
func (p *player[S, P]) values(s *operators.Scene) operators.Values {
	if p.hasVectors {
		return slices.Clone(s.States)
	}
	return s.States
}

// encode returns the values of some states. Those of a few cells share an allocation.
func (p *player[S, P]) encode(first *S, others []S) (operators.Values, error) {
	const shared = 64
	if least := (1 + len(others)) * len(p.layout.Fields()); cap(p.room) < least {
		p.room = make(operators.Values, 0, max(least, shared))
	}
	values, err := p.layout.Append(p.room, first)
	for i := 0; i < len(others) && err == nil; i++ {
		values, err = p.layout.Append(values, &others[i])
	}
	p.room = values[len(values):]
	return slices.Clip(values), err
}

func (p *player[S, P]) world(s *operators.Scene) *World[S] {
	return &World[S]{Cells: p.states, Generation: s.Generation, Space: p.cell.space}
}

func (p *player[S, P]) first(w *World[S], rng *rand.Rand) (operators.Values, error) {
	if p.First != nil {
		p.First(w, p.params, rng)
	}
	if len(w.Cells) != len(p.states) {
		return nil, fmt.Errorf("its first state has %d cells, not %d; change each of them in its place", len(w.Cells), len(p.states))
	}
	return p.encode(&w.Cells[0], w.Cells[1:])
}

func (p *player[S, P]) measure(w *World[S]) operators.Values {
	outcome := make(operators.Values, len(p.Measures)+1)
	for i, m := range p.Measures {
		outcome[i] = m.Of(w)
	}
	if p.Stop != nil && p.Stop(w, p.params) {
		outcome[len(p.Measures)] = 1
	}
	return outcome
}

var errChangedNeighbour = errors.New("a look or a fresh value changed a neighbour, which has no effect; do that in a meeting or a gathering")

func (p *player[S, P]) afterLook(s *operators.Scene) (operators.Values, error) {
	if s.Check {
		fields := p.layout.Fields()
		if _, others := fields.Cut(s.States, len(fields)); !p.isAmong(p.cell.Neighbours, others) {
			return nil, errChangedNeighbour
		}
	}
	return p.encode(&p.cell.State, nil)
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
