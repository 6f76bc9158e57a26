package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Rule is the protocol of an operator of the kind algorithm, which is chosen for [RoleAlgorithm]. A cell
// shows itself to its neighbours, has the operator update it, and fetches the offspring that the
// operator asks for, until that asks for none.
type Rule struct {
	// Spec describes the operator.
	Spec operators.Spec
}

// kindShow is the kind of a rule's messages.
const kindShow = "show"

// Algorithm returns the one in which the rule is the only protocol.
func (p Rule) Algorithm() Algorithm {
	roles := []operators.Role{
		{Name: RoleAlgorithm, Kind: operators.KindAlgorithm},
		{Name: RoleFitness, Kind: operators.KindFitness},
	}
	for _, kind := range p.Spec.Calls {
		role := operators.Role{Name: string(kind), Kind: kind}
		if kind == operators.KindCrossover {
			role.Parents = p.Spec.ParentsFor(kind)
		}
		roles = append(roles, role)
	}
	return Algorithm{Protocols: []Protocol{p}, Roles: roles}
}

// Declare implements [Declarer].
func (p Rule) Declare() Declaration {
	return Declaration{Fields: p.Spec.Fields, Messages: []string{kindShow}}
}

// Start implements [Protocol].
func (p Rule) Start(c *Cell) Step {
	c.Exchange(kindShow)
	u := &update{fields: p.Spec.Fields}
	return u.begin
}

// An update is a cell's way through its rule in one generation or turn.
type update struct {
	fields     operators.Fields
	step       int
	heard      []*Message
	neighbours []operators.Neighbour[operators.Values] // as the rule sees them

	known     []operators.Individual // that the rule was shown at this step, with their founders
	requests  []operators.Request    // that it made then, and that are still to be answered
	offspring []operators.Individual // of the others
}

func (u *update) begin(c *Cell) Step {
	if c.faults.down() {
		return nil
	}
	u.heard = slices.Clone(c.Received())
	u.neighbours = make([]operators.Neighbour[operators.Values], len(u.heard))
	for i, m := range u.heard {
		_, shown, _ := c.split(u.fields, m.State)
		u.neighbours[i] = operators.Neighbour[operators.Values]{Number: m.From, Individual: anonymous(m.Agents[0].Individual), State: shown}
	}
	return u.ask(c)
}

// ask has the rule take a step.
func (u *update) ask(c *Cell) Step {
	u.known = append(u.known[:0], c.Individual)
	for _, m := range u.heard {
		u.known = append(u.known, m.Agents[0].Individual)
	}
	u.known = append(u.known, u.offspring...)

	_, state, _ := c.split(u.fields, c.state)
	view := &operators.Cell[operators.Values]{
		Individual: anonymous(c.Individual),
		State:      state,
		Neighbours: u.neighbours,
		Number:     c.number,
		Generation: c.generation,
		Step:       u.step,
	}
	for _, child := range u.offspring {
		view.Offspring = append(view.Offspring, anonymous(child))
	}
	c.call(Request{Role: RoleAlgorithm, Input: &operators.Call{Cell: view}, Seed: c.nextSeed()})
	return u.apply
}

func (u *update) apply(c *Cell) Step {
	done := c.extra.reply.Update
	c.Individual = u.known[done.Holds]
	c.state = c.replaced(u.fields, c.state, done.State)
	if len(done.Requests) == 0 {
		return nil
	}
	u.step++
	u.requests = done.Requests
	u.offspring = u.offspring[:0]
	return u.request(c)
}

// request makes the next of the rule's requests, or has the rule go on if none is left.
func (u *update) request(c *Cell) Step {
	if len(u.requests) == 0 {
		return u.ask(c)
	}
	r := u.requests[0]
	u.requests = u.requests[1:]
	if r.Kind == operators.KindFitness {
		c.Evaluate(r.Genomes...)
		return u.collect
	}
	parents := make([]operators.Individual, len(r.Genomes))
	for i, g := range r.Genomes {
		parents[i] = u.parent(c, g)
	}
	c.call(Request{Role: string(r.Kind), Parents: parents, Seed: c.nextSeed(), Draft: r.Draft})
	return u.collect
}

func (u *update) collect(c *Cell) Step {
	u.offspring = append(u.offspring, c.Offspring()...)
	return u.request(c)
}

// parent returns the individual that has a genome. For a census, one of the rule's own making counts as the cell's.
func (u *update) parent(c *Cell, g operators.Genome) operators.Individual {
	// Offspring come last, and a draft may equal its parent.
	for _, known := range slices.Backward(u.known) {
		if known.Genome.Equal(g) {
			return known
		}
	}
	return operators.Individual{Genome: g, Score: c.Score, Founder: c.Founder}
}
