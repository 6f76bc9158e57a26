// Package model is for writing an agent simulation. A [Model] says what a cell holds, and what it does with
// its neighbours in each generation. Its operator runs in a plugin, or in a program's extension.
//
// A model's functions are pure. They keep nothing between calls, draw only from the random source that they
// are given, and may be called from several goroutines at once. A panic in one ends the run with its line.
package model

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Model is a simulation. The struct S declares the state of a cell, as an [operators.Layout] describes.
// The struct P declares the parameters, as for [operators.MutationOf]. Only a name and a rule are needed.
type Model[S, P any] struct {
	Name string // what users choose it by
	Doc  string // one line on what it shows

	// These apply unless the user gives others. They are "moore:50x50", "sync" and 100 if they are left out.
	Topology    string
	Schedule    string
	Generations int

	// First changes the cells from their defaults to their first states. It is not called if the user gives those.
	First func(w *World[S], params P, rng *rand.Rand)
	// Rules are what each cell does in a generation, in order.
	Rules []Rule[S, P]
	// Fresh sets the fields of a cell that follow from its own others and its neighbours', such as a payoff. It must not
	// read what it sets. Whenever a look or a measure sees those fields they are up to date, under any schedule but free.
	// A meeting or a gathering sees them as they were when its rule began. No fault hides a neighbour from Fresh.
	Fresh func(c *Cell[S], params P)

	// Measures are taken at the end of each generation.
	Measures []Measure[S]
	// Stop reports whether the run is over.
	Stop func(w *World[S], params P) bool
}

// A Rule is a [Look], a [Meeting], a [Contest] or a [Gathering].
type Rule[S, P any] struct {
	kind  operators.RuleKind
	apply func(*Cell[S], P, *rand.Rand)
}

// Look returns the rule in which a cell sees its neighbours, and changes its own state. Under the sync
// schedule all cells do so at once.
func Look[S, P any](f func(c *Cell[S], params P, rng *rand.Rand)) Rule[S, P] {
	return Rule[S, P]{operators.RuleLook, f}
}

// Meeting returns the rule in which a cell meets one of its neighbours, who is drawn uniformly, and changes both.
// Nothing else touches either meanwhile, so whatever passes between them is conserved. Hidden fields are seen too.
func Meeting[S, P any](f func(own, other *S, params P, rng *rand.Rand)) Rule[S, P] {
	return Rule[S, P]{operators.RuleMeeting, func(c *Cell[S], params P, rng *rand.Rand) {
		f(&c.State, &c.Neighbours[0], params, rng)
	}}
}

// Contest is a [Meeting] that is called off if the two cells are in the same state. For a rule that would leave such
// cells as they are, as one of copying does, it gives the same process with far fewer calls.
func Contest[S, P any](f func(own, other *S, params P, rng *rand.Rand)) Rule[S, P] {
	return Rule[S, P]{operators.RuleContest, Meeting(f).apply}
}

// Gathering is [Meeting] with all of a cell's neighbours at once, so that the cell can choose among them. It may
// change any element of c.Neighbours, each of which is a place: to shuffle or sort them would move their states. Use
// rng.Perm for a random order. It takes more messages than a meeting, and leaves less to be done side by side.
func Gathering[S, P any](f func(c *Cell[S], params P, rng *rand.Rand)) Rule[S, P] {
	return Rule[S, P]{operators.RuleGathering, f}
}

// A Measure is a number that describes all cells. It is NaN where it has no value.
type Measure[S any] struct {
	Name, Doc string
	Of        func(w *World[S]) float64
}

// Share returns the measure that is the share of the cells of which something is true.
func Share[S any](name, doc string, is func(S) bool) Measure[S] {
	return Measure[S]{name, doc, func(w *World[S]) float64 { return float64(w.Count(is)) / float64(len(w.Cells)) }}
}

// Operator returns the model for plugins.Serve or an extension. A struct that cannot be described is a mistake in
// the program, and panics.
func (m Model[S, P]) Operator() operators.Operator {
	layout := operators.NewLayout[S]()
	spec := operators.Spec{
		Name: m.Name, Doc: m.Doc, Topology: m.Topology, Fields: layout.Fields(),
		Model: operators.Outline{Fresh: m.Fresh != nil, Stops: m.Stop != nil, Schedule: m.Schedule, Generations: m.Generations},
	}
	for _, rule := range m.Rules {
		spec.Model.Rules = append(spec.Model.Rules, rule.kind)
	}
	for _, measure := range m.Measures {
		spec.Model.Measures = append(spec.Model.Measures, operators.Measure{Name: measure.Name, Doc: measure.Doc})
	}
	hasVectors := slices.ContainsFunc(spec.Fields, func(f operators.Field) bool { return f.Type == operators.FieldVector })
	return operators.ModelOf(spec, decodeSpace, func(space Space, params P) operators.Player {
		p := &player[S, P]{Model: &m, layout: &layout, hasVectors: hasVectors, params: params, cell: Cell[S]{space: space}}
		return p.play
	})
}
