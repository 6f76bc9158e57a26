package runtime

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A sequel is a call that a cell expects to make on the child of the one before. A plugin makes both in one round
// trip, so that crossover, mutation and scoring need no more. The cell still makes each call, and is answered at once.
type sequel struct {
	*binding
	answer
	score  bool    // as in [operators.Call]
	next   *sequel // that has been foreseen, or nil
	wanted bool    // the cell has made the call
}

// Foresee implements [agents.Driver].
func (c *cellActor) Foresee(role string, seed uint64, draft bool) {
	w, g := c.band.worker, c.band.gateway
	if g.local || g.tolerant || w.foreseen != nil && w.foreseen.wanted {
		return
	}
	r := &w.requests[len(w.requests)-1]
	first, b := g.roles[r.Role], g.roles[role]
	switch {
	case first == nil || b == nil || first.provider != b.provider || r.unforeseeable:
	case b == g.fitness && g.sparing: // whose every call must be a wanted one
	default:
		last := &r.then
		for *last != nil {
			last = &(*last).next
		}
		*last = &sequel{binding: b, answer: answer{seed: seed, draft: draft}, score: !draft && b != g.fitness && b.provider == g.fitness.provider}
		return
	}
	r.unforeseeable = true
}

// call returns that of a sequel and of those after it, or nil if there is none.
func (s *sequel) call() *operators.Call {
	if s == nil {
		return nil
	}
	seed := s.seed
	if s.Kind == operators.KindFitness {
		seed = s.scoreSeed(0)
	}
	return &operators.Call{Operator: s.operator, Seed: seed, Score: s.score, Then: s.next.call()}
}

// answers reports whether a sequel that has been made is the call that the cell now makes. A cell that has
// dropped the child may use the same seed to have other genomes scored.
func (s *sequel) answers(r *agents.Request) bool {
	if s.Name != r.Role || s.seed != r.Seed {
		return false
	}
	if r.Input == nil {
		return true
	}
	genomes := r.Input.Parents
	return len(genomes) == 1 && genomes[0].Equal(s.offspring[0].Genome)
}

// takeSequels checks the replies that have come with that of a job, as far as each has led to a valid child.
func (g *gateway) takeSequels(s *scratch, j job, r *operators.Reply) {
	for j.then != nil && r.Then != nil && j.answer.err == nil {
		before, next := j.answer, j.then
		before.then = next
		j = job{binding: next.binding, generation: j.generation, answer: &next.answer, then: next.next}
		r = r.Then
		if j.binding != g.fitness {
			g.takeOffspring(s, &j, r)
			continue
		}
		next.offspring = s.onlyChild()
		next.offspring[0].Genome = before.offspring[0].Genome
		g.takeScore(&j, r)
	}
}

// answerAll gives the cell an answer, and then that of each sequel which it turns out to want.
func (c *cellActor) answerAll(a *answer) {
	w := c.band.worker
	defer func() { w.foreseen = nil }()
	for {
		w.foreseen = a.then
		c.answer(a)
		if a.then == nil || !a.then.wanted {
			return
		}
		a = &a.then.answer
	}
}
