package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A gateway is the one way to the operators. It sends each provider its share
// of a batch, has every new genome scored, and checks all that comes back.
type gateway struct {
	problem  operators.Problem
	roles    map[string]*binding
	fitness  *binding
	sessions []operators.Session // by provider; nil for one that is not used
	local    bool                // all are in this process
	cutoff   *cutoff
}

// An answer is the outcome of a request. Unless it is a draft, each of its
// offspring took one evaluation.
type answer struct {
	offspring []operators.Individual
	draft     bool
	err       error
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
	mine            []*job
	deliveries      []delivery
}

func (g *gateway) serve(s *scratch, requests []request) []answer {
	answers, making, scoring := make([]answer, len(requests)), s.making, s.scoring
	genomes := s.genomes
	defer func() { s.making, s.scoring, s.genomes = emptied(making), emptied(scoring), emptied(genomes) }()
	s.room = make([]operators.Individual, len(requests))
	var b *binding
	for i := range requests {
		r := &requests[i]
		if b == nil || b.Name != r.Role {
			b = g.roles[r.Role]
		}
		if b == nil || b == g.fitness {
			answers[i].err = fmt.Errorf("a protocol calls the role %q, which is not among its algorithm's Roles", r.Role)
			continue
		}
		answers[i].draft = r.Draft
		for k := range r.Parents {
			genomes = append(genomes, r.Parents[k].Genome)
		}
		call := operators.Call{Parents: slices.Clip(genomes[len(genomes)-len(r.Parents):]), Seed: r.Seed, Score: !r.Draft && b.provider == g.fitness.provider}
		making = append(making, job{binding: b, generation: r.generation, call: call, answer: &answers[i]})
	}
	g.do(s, making)

	for i := range making {
		j := &making[i]
		if j.answer.offspring, j.answer.err = g.offspring(s, j); j.answer.err != nil || j.answer.draft || len(j.reply.Scores) > 0 {
			continue
		}
		for i := range j.reply.Genomes {
			call := operators.Call{Parents: j.reply.Genomes[i : i+1], Seed: j.call.ScoreSeed(i)}
			scoring = append(scoring, job{binding: g.fitness, generation: j.generation, call: call, answer: j.answer, child: i})
		}
	}
	g.do(s, scoring)

	for _, j := range scoring {
		// A sibling that was abandoned must not hide the guilty one.
		if a := j.answer; a.err == nil || errors.Is(a.err, errAbandoned) {
			a.err = cmp.Or(g.score(a.offspring[j.child:j.child+1], j.reply), a.err)
		}
	}
	return answers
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

	replies, err := g.sessions[provider].Do(cut.ctx, s.calls)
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
		j.reply = failure
		g.cutoff.lower(j.generation)
		return false
	}
	for _, j := range s.mine {
		j.reply = failure
	}
	return true
}

// offspring checks the reply to a job that makes genomes. Genomes come first,
// so that a fitness is not blamed for failing on an invalid one.
func (g *gateway) offspring(s *scratch, j *job) ([]operators.Individual, error) {
	r := j.reply
	if r.Err != nil && len(r.Genomes) == 0 {
		return nil, j.failure(r.Err)
	}
	if len(r.Genomes) != 1 && j.Kind != operators.KindLocalSearch {
		return nil, j.errorf("returned %d genomes, not one", len(r.Genomes))
	}
	var offspring []operators.Individual
	if len(r.Genomes) == 1 {
		offspring, s.room = s.room[:1:1], s.room[1:]
	} else {
		offspring = make([]operators.Individual, len(r.Genomes))
	}
	for i, genome := range r.Genomes {
		if err := g.problem.CheckGenome(genome); err != nil {
			return nil, j.errorf("returned an invalid genome: %w", err)
		}
		offspring[i].Genome = genome
	}
	if r.Err == nil && (len(r.Scores) == 0 || j.answer.draft) {
		return offspring, nil
	}
	return offspring, g.score(offspring, r)
}

// score checks the scores in a reply, and gives them to the individuals.
func (g *gateway) score(individuals []operators.Individual, r *operators.Reply) error {
	if r.Err != nil {
		return g.fitness.failure(r.Err)
	}
	if len(r.Scores) != len(individuals) {
		return g.fitness.errorf("returned %d scores for %d genomes", len(r.Scores), len(individuals))
	}
	for i, s := range r.Scores {
		if err := g.problem.CheckScore(s); err != nil {
			return g.fitness.errorf("returned an invalid score: %w", err)
		}
		individuals[i].Score = g.constrained(individuals[i].Genome, s)
	}
	return nil
}

// constrained returns a genome's score with the problem's own violation added.
func (g *gateway) constrained(genome operators.Genome, s operators.Score) operators.Score {
	if g.problem.Violation == nil {
		return s
	}
	s, violation := slices.Clone(s), g.problem.Violation(genome)
	for i := range s {
		s[i].Violation += violation
	}
	return s
}
