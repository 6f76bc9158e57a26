package operators

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file is a model as the runtime and a provider see it. Its author uses package model.

// An Outline describes a model, but for its fields, its parameters and its topology, which are in its [Spec].
type Outline struct {
	// Rules are what cells do in each generation, in order.
	Rules []RuleKind
	// Fresh says that some fields are derived from the others, by [PartFresh].
	Fresh    bool
	Measures []Measure
	// Stops says that the model has a condition on which a run is over.
	Stops bool

	// Schedule and Generations apply unless the user gives others. Zero values leave them to the command.
	Schedule    string
	Generations int
}

// A RuleKind says whom a model's rule sees, and whom it changes.
type RuleKind string

// The kinds of rule.
const (
	RuleLook      RuleKind = "look"      // sees a cell and its neighbours, and changes the cell
	RuleMeeting   RuleKind = "meeting"   // changes a cell and one neighbour, whom the seed chooses
	RuleContest   RuleKind = "contest"   // is a meeting that is called off if the two states are equal
	RuleGathering RuleKind = "gathering" // changes a cell and all of its neighbours
)

// A Measure is a number that a model computes from all cells in each generation.
type Measure struct{ Name, Doc string }

// A Part is one of a model's functions: an index into its rules, or one of these.
type Part int

// The parts that are not rules.
const (
	// PartFirst is shown all cells at their defaults, and returns their first states.
	PartFirst Part = -1
	// PartFresh is a look that derives some fields from the others.
	PartFresh Part = -2
	// PartMeasures is shown all cells. It returns each measure, and then 1 if the run is over, or else 0.
	PartMeasures Part = -3
)

// A Scene is what one part of a model is shown.
type Scene struct {
	Part       Part
	Generation int
	// Cells holds the number of the cell that acts, and then those of the others that it has heard, in
	// ascending order. It is empty if the scene is of all cells.
	Cells []int
	// States holds the values of each of those cells, one after another.
	States Values
	// Check asks the model to look for its author's mistakes, even where that is slow.
	Check bool
}

// A Model returns a player, which one goroutine at a time then shows scenes.
type Model func() Player

// A Player returns the outcome of a scene: the measures, or else the new state of each cell that the part may change,
// one after another.
type Player func(s *Scene, rng *rand.Rand) (Values, error)

// ModelOf is [MutationOf] for a [Model]. The spec must have its Fields and its Model.
func ModelOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, T) Player) Operator {
	return typed(spec, decode, func(p P, params T) Model {
		return func() Player { return f(p, params) }
	})
}

func (Model) kind() Kind { return KindModel }

func (f Model) apply(t *task) {
	if t.player == nil || t.operator != t.call.Operator {
		t.player, t.operator = f(), t.call.Operator
	}
	t.reply.Outcome, t.reply.Err = t.player(t.call.Scene, t.rng)
}

// CheckModel returns an error if s describes a model that no run could use.
func (s Spec) CheckModel() error {
	if s.Kind != KindModel {
		return nil
	}
	if err := s.Model.check(s.Fields); err != nil {
		return fmt.Errorf("model %q: %w", s.Name, err)
	}
	return nil
}

func (o Outline) check(fields Fields) error {
	switch {
	case len(fields) == 0:
		return errors.New("its cells have no field; give their state one")
	case fields.Index("cell") >= 0 || fields.Index("generation") >= 0:
		return errors.New(`a field is named "cell" or "generation", as are the first columns of a table of states; rename it`)
	case len(o.Rules) == 0:
		return errors.New("it has no rule; give it a look, a meeting or a gathering")
	case o.Generations < 0:
		return fmt.Errorf("it asks for %d generations; give a number from 1 up", o.Generations)
	}
	for _, kind := range o.Rules {
		if !slices.Contains([]RuleKind{RuleLook, RuleMeeting, RuleContest, RuleGathering}, kind) {
			return fmt.Errorf("it has a rule of the kind %q; give look, meeting, contest or gathering", kind)
		}
	}
	for _, f := range fields {
		for i, category := range f.Categories {
			if category == "" || category != strings.TrimSpace(category) || slices.Contains(f.Categories[:i], category) {
				return fmt.Errorf("the field %q has the category %q, which a table could not tell apart; give each its own word, with no space around it", f.Name, category)
			}
		}
	}
	taken := []string{"", "generation", "generations", "evaluations", "cells_down"}
	for _, m := range o.Measures {
		if slices.Contains(taken, m.Name) || strings.HasPrefix(m.Name, "messages_") {
			return fmt.Errorf("a measure is named %q, which is empty or taken by another column of the history; rename it", m.Name)
		}
		taken = append(taken, m.Name)
	}
	return fields.Check()
}

// CheckOutcome returns an error unless the model that s describes may answer a scene so.
func (s *Spec) CheckOutcome(scene *Scene, outcome Values) error {
	if scene.Part == PartMeasures {
		if want := len(s.Model.Measures) + 1; len(outcome) != want {
			return fmt.Errorf("it returned %d numbers, not one for each measure and one for whether to stop", len(outcome))
		}
		return nil
	}
	for i := range s.changes(scene) {
		var err error
		if outcome, err = s.Fields.checkFirst(outcome); err != nil {
			return fmt.Errorf("%s left a wrong state in cell %d: %w", s.Model.Name(scene.Part), scene.cell(i), err)
		}
	}
	if len(outcome) > 0 {
		return fmt.Errorf("%s returned %d numbers more than the states that it may change", s.Model.Name(scene.Part), len(outcome))
	}
	return nil
}

// changes returns how many of a scene's cells its part may change.
func (s *Spec) changes(scene *Scene) int {
	switch {
	case scene.Part == PartFirst:
		return len(s.Fields.Split(scene.States))
	case scene.Part == PartFresh || s.Model.Rules[scene.Part] == RuleLook:
		return 1
	}
	return len(scene.Cells)
}

// cell returns the number of the cell that has the i'th state.
func (s *Scene) cell(i int) int {
	if len(s.Cells) == 0 {
		return i
	}
	return s.Cells[i]
}

// Name words one of the model's parts, as in "its meeting (rule 2)".
func (o Outline) Name(p Part) string {
	switch p {
	case PartFirst:
		return "its first state"
	case PartFresh:
		return "its fresh values"
	case PartMeasures:
		return "its measures"
	}
	return fmt.Sprintf("its %s (rule %d)", o.Rules[p], p+1)
}
