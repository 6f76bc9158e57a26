package operators

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// A Cell is what an algorithm's rule sees and changes. S is its state.
//
// In each generation after the first population has been made, a cell shows itself to its neighbours, and
// the rule is called at Step 0. If it asks for offspring, it is called again with them at the next step,
// and so on until it asks for none. Only the individual and the state last from one call to the next.
type Cell[S any] struct {
	// Individual lives in the cell. The rule replaces it by assigning a neighbour's, or a scored one of Offspring.
	Individual
	// State is the rule's to change, vectors included.
	State S

	// Neighbours are those that were heard in this generation, in the order of their numbers. Under faults there may be none.
	Neighbours []Neighbour[S]
	// Offspring holds all that the previous step asked for, in order.
	Offspring []Individual

	Number     int // of the cell
	Generation int // from 1
	Step       int // from 0

	requests []Request
}

// A Neighbour is what another cell has shown. It must not be modified.
type Neighbour[S any] struct {
	Number int
	Individual
	State S
}

// Evaluate asks for the genomes to be scored, at one evaluation each.
func (c *Cell[S]) Evaluate(genomes ...Genome) {
	c.requests = append(c.requests, Request{Kind: KindFitness, Genomes: genomes})
}

// Call asks the run's operator of a kind for scored offspring of the parents. [Spec.Calls] must list the kind.
func (c *Cell[S]) Call(kind Kind, parents ...Genome) {
	c.requests = append(c.requests, Request{Kind: kind, Genomes: parents})
}

// Draft is [Cell.Call] for offspring that the rule will vary further. They have no score, and take no evaluation.
func (c *Cell[S]) Draft(kind Kind, parents ...Genome) {
	c.requests = append(c.requests, Request{Kind: kind, Genomes: parents, Draft: true})
}

// Individuals returns all that the cell knows: its own, then its neighbours', and then the offspring.
func (c *Cell[S]) Individuals() []Individual {
	known := make([]Individual, 0, 1+len(c.Neighbours)+len(c.Offspring))
	known = append(known, c.Individual)
	for _, n := range c.Neighbours {
		known = append(known, n.Individual)
	}
	return append(known, c.Offspring...)
}

// An Update is what a rule has done to a cell, in the form that a [Provider] returns.
type Update struct {
	// Holds is the cell's individual, as an index into [Cell.Individuals] before the call. So a rule cannot
	// make up a score.
	Holds    int
	State    Values
	Requests []Request
}

// A Request asks the run's operator of a kind for offspring of the genomes or, of the fitness, for their scores.
type Request struct {
	Kind    Kind
	Genomes []Genome
	Draft   bool
}

// AlgorithmOf returns the algorithm whose rule is f: the whole update of a [Cell]. The struct S declares the
// cell's state, as a [Layout] describes, and may be empty. The problem and the parameters are as for [MutationOf].
//
// A rule is as pure as any operator: it keeps nothing between calls, and draws only from rng. An error ends the run.
func AlgorithmOf[P, S, T any](spec Spec, decode func(Problem) (P, error), f func(P, *Cell[S], T, *rand.Rand) error) Operator {
	layout := NewLayout[S]()
	spec.Fields = layout.Fields()
	return typed(spec, decode, func(p P, params T) rule {
		return func(before *Cell[Values], rng *rand.Rand) (*Update, error) {
			c := layout.decodeCell(before)
			if err := f(p, c, params, rng); err != nil {
				return nil, err
			}
			return layout.update(before, c)
		}
	})
}

// A rule is an algorithm's update with the state as it travels.
type rule func(*Cell[Values], *rand.Rand) (*Update, error)

func (rule) kind() Kind { return KindAlgorithm }

func (f rule) apply(t *task) { t.reply.Update, t.reply.Err = f(t.call.Cell, t.rng) }

func (l Layout[S]) decodeCell(from *Cell[Values]) *Cell[S] {
	c := &Cell[S]{
		Individual: Individual{Genome: from.Genome, Score: from.Score.clone()}, // so that a change to it shows
		Neighbours: make([]Neighbour[S], len(from.Neighbours)),
		Offspring:  slices.Clone(from.Offspring),
		Number:     from.Number,
		Generation: from.Generation,
		Step:       from.Step,
	}
	l.Decode(slices.Clone(from.State), &c.State)
	for i, n := range from.Neighbours {
		c.Neighbours[i].Number = n.Number
		c.Neighbours[i].Individual = n.Individual
		l.Decode(n.State, &c.Neighbours[i].State)
	}
	return c
}

func (l Layout[S]) update(before *Cell[Values], after *Cell[S]) (*Update, error) {
	state, err := l.Encode(&after.State)
	if err != nil {
		return nil, err
	}
	holds := slices.IndexFunc(before.Individuals(), func(known Individual) bool {
		return known.Genome.Equal(after.Genome) && known.Score.equal(after.Score)
	})
	if holds < 0 {
		return nil, errors.New("it gave the cell a genome or a score of its own making; pass the genome to Evaluate, and take the offspring at the next step")
	}
	return &Update{Holds: holds, State: state, Requests: after.requests}, nil
}

// callable are the kinds of operator that an algorithm can call.
var callable = []Kind{KindInitializer, KindCrossover, KindMutation, KindLocalSearch}

// CheckAlgorithm returns an error if no run could use what s says of an algorithm.
func (s Spec) CheckAlgorithm() error {
	for _, kind := range s.Calls {
		if !slices.Contains(callable, kind) {
			return fmt.Errorf("%s %q lists the call %q; give some of %q", s.Kind, s.Name, kind, callable)
		}
	}
	if err := s.Fields.Check(); err != nil {
		return fmt.Errorf("%s %q: %w", s.Kind, s.Name, err)
	}
	return nil
}

// usualSteps is the bound of a [Spec] that gives no Steps. It is low, since a rule that asks at every step
// is a common mistake, which a run's limits cannot stop.
const usualSteps = 100

// CheckUpdate returns an error unless the algorithm that s describes may do that to a cell of the problem.
func (s Spec) CheckUpdate(p Problem, c *Cell[Values], u *Update) error {
	if u == nil {
		return errors.New("it returned no update of the cell")
	}
	if err := s.Fields.CheckValues(u.State); err != nil {
		return fmt.Errorf("it left a wrong state: %w", err)
	}
	switch offspring := u.Holds - 1 - len(c.Neighbours); {
	case u.Holds < 0 || offspring >= len(c.Offspring):
		return fmt.Errorf("it gave the cell individual number %d, which it was not shown", u.Holds)
	case offspring >= 0 && c.Offspring[offspring].Score == nil:
		return errors.New("it gave the cell a draft, which has no score; have it evaluated first")
	}
	if most := cmp.Or(s.Steps, usualSteps); len(u.Requests) > 0 && c.Step+1 >= most {
		return fmt.Errorf("it still asks for offspring after %d steps; let it look at the step, and ask for none once the generation's work is done, or give it more steps in its description", most)
	}
	for _, r := range u.Requests {
		if err := s.checkRequest(p, r); err != nil {
			return err
		}
	}
	return nil
}

func (s Spec) checkRequest(p Problem, r Request) error {
	if r.Kind != KindFitness && !slices.Contains(callable, r.Kind) {
		return fmt.Errorf("it called %q; a rule can call one of %q", r.Kind, callable)
	}
	if r.Kind != KindFitness && !slices.Contains(s.Calls, r.Kind) {
		return fmt.Errorf("it asked for a %s, but its description lists the calls %q; add that to them", r.Kind, s.Calls)
	}
	if parents := s.ParentsFor(r.Kind); r.Kind != KindFitness && len(r.Genomes) != parents {
		return fmt.Errorf("it gave the %s %d genomes, not %d", r.Kind, len(r.Genomes), parents)
	}
	for _, g := range r.Genomes {
		if err := p.CheckGenome(g); err != nil {
			return fmt.Errorf("it gave the %s an invalid genome: %w", r.Kind, err)
		}
	}
	return nil
}

// ParentsFor returns how many genomes the algorithm that s describes gives an operator of a kind that it calls.
func (s Spec) ParentsFor(kind Kind) int {
	switch kind {
	case KindInitializer:
		return 0
	case KindCrossover:
		return cmp.Or(s.Parents, 2)
	}
	return 1
}
