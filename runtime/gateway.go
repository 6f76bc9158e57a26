package runtime

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/vicinity-evo/vicinity/operators"
)

// A gateway is the one way to the operators. It sends each provider its share
// of a batch, has every new genome scored, and checks all that comes back.
type gateway struct {
	problem     operators.Problem
	roles       map[string]*binding
	fitness     *binding
	sessions    []operators.Session // by provider; nil for one that is not used
	local       bool                // all are in this process
	cutoff      *cutoff
	evaluations atomic.Int64 // that the fitness has answered, also with a failure
	tolerant    bool
	genomes     map[int]operators.Genome // that some cells begin with
}

// An answer is the outcome of a request. Unless it is a draft, each of its
// offspring took one evaluation.
type answer struct {
	offspring []operators.Individual
	reply     *operators.Reply // in their place, from a selection or an algorithm
	outcome   operators.Values // in their place, from a model
	seed      uint64           // of the request
	failures  int              // of the fitness, that were tolerated
	cause     string           // of the first of those
	draft     bool
	misused   bool // the error is the fault of the protocol that asked
	err       error
}

func (a *answer) refuse(err error) {
	a.err = err
	a.misused = true
}

// A job is a call, the operator that it is for, and its reply.
type job struct {
	*binding
	generation int
	call       operators.Call
	reply      *operators.Reply

	answer *answer
	child  int // for a call to the fitness, the offspring that it scores
}

// A scratch is the memory that a worker uses again for each batch.
type scratch struct {
	making, scoring []job
	calls           []operators.Call
	genomes         []operators.Genome
	room            []operators.Individual // for the offspring of the batch
	requests        int
	mine            []*job
	loans           []func() // each gives back the memory of some replies
	deliveries      []delivery
}

// serve fills in the answer to each request.
func (g *gateway) serve(s *scratch, requests []request, answers []answer) {
	defer s.reset()
	defer leaveStages(requests)
	s.requests = len(requests)
	var b *binding
	for i := range requests {
		r := &requests[i]
		if b == nil || b.Name != r.Role {
			b = g.roles[r.Role]
		}
		g.queue(s, b, r, &answers[i])
	}

	g.do(s, s.making)
	for i := range s.making {
		g.take(s, &s.making[i])
	}

	g.do(s, s.scoring)
	g.evaluations.Add(s.evaluations())
	for i := range s.scoring {
		j := &s.scoring[i]
		a := j.answer
		// A sibling that was abandoned must not hide the guilty one.
		if a.err != nil && !errors.Is(a.err, errAbandoned) {
			continue
		}
		if err := g.score(a.offspring[j.child:j.child+1], j.reply); err != nil && !g.tolerate(j, err) {
			a.err = err
		}
	}
}

func (s *scratch) evaluations() (n int64) {
	for i := range s.making {
		n += int64(len(s.making[i].reply.Scores))
	}
	for i := range s.scoring {
		if err := s.scoring[i].reply.Err; err == nil || !errors.Is(err, errAbandoned) && !errors.Is(err, context.Canceled) {
			n++
		}
	}
	return n
}

func (s *scratch) reset() {
	s.making = emptied(s.making)
	s.scoring = emptied(s.scoring)
	s.genomes = emptied(s.genomes)
	for _, giveBack := range s.loans {
		giveBack()
	}
	s.loans = emptied(s.loans)
}

// A lender is a session that can use the memory of its replies again, as that of an [operators.Set] can.
type lender interface {
	Lend(context.Context, []operators.Call) (replies []operators.Reply, giveBack func(), err error)
}

// ask returns a session's replies to the calls, which are valid until reset.
func (s *scratch) ask(ctx context.Context, session operators.Session) ([]operators.Reply, error) {
	l, ok := session.(lender)
	if !ok {
		return session.Do(ctx, s.calls)
	}
	replies, giveBack, err := l.Lend(ctx, s.calls)
	s.loans = append(s.loans, giveBack)
	return replies, err
}

// queue adds the jobs of a request to those of the batch. B is that of its role, or nil if there is none.
func (g *gateway) queue(s *scratch, b *binding, r *request, a *answer) {
	j := job{binding: b, generation: r.generation, answer: a}
	a.seed = r.Seed
	if r.generation == 0 && b != nil && b.Kind == operators.KindInitializer && !r.Draft {
		if known, ok := g.genomes[r.from.number]; ok {
			j.call = operators.Call{Parents: []operators.Genome{known}, Seed: r.Seed}
			g.queueOwn(s, &j)
			return
		}
	}
	switch {
	case b == nil:
		a.refuse(fmt.Errorf("it called the role %q, which is not among its algorithm's Roles; add it to them", r.Role))
		return
	case r.scene != nil:
		j.call.Scene = r.scene
	case r.Input == nil && !makesGenomes(b.Kind):
		a.refuse(fmt.Errorf("it called the role %q for offspring, but a %s makes none; use Evaluate or Select", r.Role, b.Kind))
		return
	case r.Input == nil:
		first := len(s.genomes)
		for k := range r.Parents {
			s.genomes = append(s.genomes, r.Parents[k].Genome)
		}
		j.call.Parents = slices.Clip(s.genomes[first:])
		j.call.Score = !r.Draft && b.provider == g.fitness.provider && !g.tolerant // which must know whose failure it is
		a.draft = r.Draft
	default:
		j.call = *r.Input
	}
	j.call.Seed = r.Seed
	if b == g.fitness {
		g.queueOwn(s, &j)
	} else {
		s.making = append(s.making, j)
	}
}

func makesGenomes(k operators.Kind) bool {
	return k != operators.KindFitness && k != operators.KindSelection && k != operators.KindAlgorithm && k != operators.KindModel
}

// queueOwn has the genomes scored that a protocol has made itself.
func (g *gateway) queueOwn(s *scratch, j *job) {
	for _, genome := range j.call.Parents {
		if err := g.problem.CheckGenome(genome); err != nil {
			j.answer.refuse(fmt.Errorf("it asked for an invalid genome to be scored: %w", err))
			return
		}
		j.answer.offspring = append(j.answer.offspring, operators.Individual{Genome: genome})
	}
	g.queueScoring(s, j, j.call.Parents)
}

// queueScoring adds a job for each genome that another job has led to.
func (g *gateway) queueScoring(s *scratch, from *job, genomes []operators.Genome) {
	for i := range genomes {
		call := operators.Call{Parents: genomes[i : i+1], Seed: from.call.ScoreSeed(i)}
		s.scoring = append(s.scoring, job{binding: g.fitness, generation: from.generation, call: call, answer: from.answer, child: i})
	}
}

// take checks the reply to a job, and has the genomes scored that still need it.
func (g *gateway) take(s *scratch, j *job) {
	a := j.answer
	if j.call.Scene != nil {
		a.outcome = j.reply.Outcome
		a.err = g.checkDecision(j)
		return
	}
	if j.call.Cell != nil || j.call.Pool != nil {
		a.reply = new(*j.reply)
		a.err = g.checkDecision(j)
		return
	}
	a.offspring, a.err = g.offspring(s, j)
	if a.err == nil && !a.draft && len(j.reply.Scores) == 0 {
		g.queueScoring(s, j, j.reply.Genomes)
	}
}

// do fills in the jobs' replies, with one round trip to each provider unless a call brings that down.
func (g *gateway) do(s *scratch, jobs []job) {
	for provider, session := range g.sessions {
		for done := session == nil; !done; {
			done = g.try(s, provider, jobs)
		}
	}
}

// try sends a provider its jobs that have no reply yet, and reports whether all of them now have one.
func (g *gateway) try(s *scratch, provider int, jobs []job) (done bool) {
	cut := g.cutoff.current.Load()
	s.mine, s.calls = s.mine[:0], s.calls[:0]
	for i := range jobs {
		switch j := &jobs[i]; {
		case j.provider != provider || j.reply != nil:
		case j.generation >= cut.generation:
			j.reply = &operators.Reply{Err: errAbandoned}
		default:
			j.call.Operator = j.operator
			s.mine = append(s.mine, j)
			s.calls = append(s.calls, j.call)
		}
	}
	if len(s.calls) == 0 {
		return true
	}

	replies, err := s.ask(cut.ctx, g.sessions[provider])
	if err == nil && len(replies) != len(s.calls) {
		err = fmt.Errorf("%d replies came for %d calls", len(replies), len(s.calls))
	}
	if err == nil {
		for i, j := range s.mine {
			j.reply = &replies[i]
		}
		return true
	}
	if g.cutoff.current.Load() != cut {
		return false
	}

	from := s.mine[0].from
	failure := &operators.Reply{Err: &OperatorError{from, fmt.Errorf("%s: %w", from.Name(), err)}}
	if guilty, ok := errors.AsType[*operators.CallError](err); ok && guilty.Index >= 0 && guilty.Index < len(s.mine) {
		j := s.mine[guilty.Index]
		if g.tolerant && j.binding == g.fitness {
			j.reply = &operators.Reply{Err: guilty.Err}
			return false
		}
		j.reply = failure
		g.cutoff.lower(j.generation)
		return false
	}
	for _, j := range s.mine {
		j.reply = failure
	}
	return true
}
