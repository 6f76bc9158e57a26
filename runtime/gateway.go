package runtime

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/vicinity-evo/vicinity/operators"
)

// A gateway is the one way to the operators. It sends each provider its share
// of a batch, has every new genome scored, and checks all that comes back.
type gateway struct {
	problem           operators.Problem
	roles             map[string]*binding
	fitness           *binding
	model             *binding
	sessions          []operators.Session // by provider; nil for one that is not used
	local             bool                // all are in this process
	cutoff            *cutoff
	evaluations       atomic.Int64             // that the fitness has answered, also with a failure
	tolerant, sparing bool                     // as in [Scoring]
	genomes           map[int]operators.Genome // that some cells begin with
}

// An answer is the outcome of a request. Unless it is a draft, each of its
// offspring took one evaluation.
type answer struct {
	offspring []operators.Individual
	reply     *operators.Reply // in their place, from a selection or an algorithm
	seed      uint64           // of the request
	failures  int              // of the fitness, that were tolerated
	cause     string           // of the first of those
	draft     bool
	misused   bool // the error is the fault of the protocol that asked
	err       error
	then      *sequel // that has been answered too, or nil
}

// scoreSeed returns that with which the i'th offspring is scored.
func (a *answer) scoreSeed(i int) uint64 { return operators.Call{Seed: a.seed}.ScoreSeed(i) }

func (a *answer) refuse(err error) {
	a.err = err
	a.misused = true
}

// A scratch is the memory that a worker uses again for each batch.
type scratch struct {
	making           []order // by provider
	scoring, playing order
	genomes          []operators.Genome
	room             []operators.Individual // for offspring
	roomSize         int                    // by which it is renewed
	loans            []func()               // each gives back the memory of some replies
	deliveries       []delivery
}

func (s *scratch) reset() {
	for i := range s.making {
		s.making[i].reset()
	}
	s.scoring.reset()
	s.playing.reset()
	s.genomes = emptied(s.genomes)
	s.room = nil
	for _, giveBack := range s.loans {
		giveBack()
	}
	s.loans = emptied(s.loans)
}

// onlyChild returns a new list for one offspring.
func (s *scratch) onlyChild() []operators.Individual {
	if len(s.room) == 0 {
		s.room = make([]operators.Individual, s.roomSize)
	}
	child := s.room[:1:1]
	s.room = s.room[1:]
	return child
}

// serve fills in the answer to each request, or the outcomes of its stage.
func (g *gateway) serve(s *scratch, requests []request, answers []answer) {
	defer s.reset()
	if g.model != nil {
		g.play(s, requests)
	}
	if s.making == nil {
		s.making = make([]order, len(g.sessions))
	}
	var b *binding
	for i := range requests {
		r := &requests[i]
		if r.stage != nil {
			continue
		}
		if b == nil || b.Name != r.Role {
			b = g.roles[r.Role]
		}
		g.queue(s, b, r, &answers[i])
	}

	evaluations := 0
	for _, o := range s.making {
		replies := g.fill(s, o)
		s.roomSize = len(replies)
		for i := range replies {
			g.take(s, &o.jobs[i], &o.calls[i], &replies[i])
			g.takeSequels(s, o.jobs[i], &replies[i])
			for r := &replies[i]; r != nil; r = r.Then {
				evaluations += len(r.Scores)
			}
		}
	}
	replies := g.fill(s, s.scoring)
	for i := range replies {
		r := &replies[i]
		g.takeScore(&s.scoring.jobs[i], r)
		if r.Err == nil || !errors.Is(r.Err, errAbandoned) && !errors.Is(r.Err, context.Canceled) {
			evaluations++
		}
	}
	if evaluations > 0 {
		g.evaluations.Add(int64(evaluations))
	}
}

// queue adds the calls of a request to those of the batch. B is that of its role, or nil if there is none.
func (g *gateway) queue(s *scratch, b *binding, r *request, a *answer) {
	j := job{binding: b, generation: r.generation, answer: a}
	a.seed = r.Seed
	if r.generation == 0 && b != nil && b.Kind == operators.KindInitializer && !r.Draft {
		if known, ok := g.genomes[r.from.number]; ok {
			g.queueOwn(s, &j, []operators.Genome{known})
			return
		}
	}
	var call operators.Call
	switch {
	case b == nil:
		a.refuse(fmt.Errorf("it called the role %q, which is not among its algorithm's Roles; add it to them", r.Role))
		return
	case r.Input == nil && !makesGenomes(b.Kind):
		a.refuse(fmt.Errorf("it called the role %q for offspring, but a %s makes none; use Evaluate or Select", r.Role, b.Kind))
		return
	case r.Input == nil:
		first := len(s.genomes)
		for k := range r.Parents {
			s.genomes = append(s.genomes, r.Parents[k].Genome)
		}
		call.Parents = since(s.genomes, first)
		call.Score = !r.Draft && b.provider == g.fitness.provider && !g.tolerant // which must know whose failure it is
		a.draft = r.Draft
	case b == g.fitness:
		g.queueOwn(s, &j, r.Input.Parents)
		return
	default:
		call = *r.Input
	}
	call.Seed = r.Seed
	call.Then = r.then.call()
	j.then = r.then
	s.making[b.provider].add(call, j)
}

func makesGenomes(k operators.Kind) bool {
	return k != operators.KindFitness && k != operators.KindSelection && k != operators.KindAlgorithm && k != operators.KindModel
}

// queueOwn has the genomes scored that a protocol has made itself.
func (g *gateway) queueOwn(s *scratch, j *job, genomes []operators.Genome) {
	for _, genome := range genomes {
		if err := g.problem.CheckGenome(genome); err != nil {
			j.answer.refuse(fmt.Errorf("it asked for an invalid genome to be scored: %w", err))
			return
		}
		j.answer.offspring = append(j.answer.offspring, operators.Individual{Genome: genome})
	}
	g.queueScoring(s, j, genomes)
}

// queueScoring adds a call for each genome that a job has led to.
func (g *gateway) queueScoring(s *scratch, from *job, genomes []operators.Genome) {
	for i := range genomes {
		call := operators.Call{Parents: genomes[i : i+1], Seed: from.answer.scoreSeed(i)}
		s.scoring.add(call, job{binding: g.fitness, generation: from.generation, answer: from.answer, child: i})
	}
}

// take checks the reply to a call, and has the genomes scored that still need it.
func (g *gateway) take(s *scratch, j *job, call *operators.Call, r *operators.Reply) {
	a := j.answer
	if call.Cell != nil || call.Pool != nil {
		a.reply = new(*r)
		a.err = g.checkDecision(j, call, r)
		return
	}
	g.takeOffspring(s, j, r)
}

func (g *gateway) takeOffspring(s *scratch, j *job, r *operators.Reply) {
	a := j.answer
	a.offspring, a.err = g.offspring(s, j, r)
	if a.err == nil && !a.draft && len(r.Scores) == 0 {
		g.queueScoring(s, j, r.Genomes)
	}
}

// takeScore checks the reply to a call of the fitness.
func (g *gateway) takeScore(j *job, r *operators.Reply) {
	a := j.answer
	// A sibling that was abandoned must not hide the guilty one.
	if a.err != nil && !errors.Is(a.err, errAbandoned) {
		return
	}
	if err := g.score(a.offspring[j.child:j.child+1], r); err != nil && !g.tolerate(j, r, err) {
		a.err = err
	}
}
