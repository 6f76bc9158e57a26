package runtime

import (
	"context"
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
	call  operators.Call
	reply *operators.Reply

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

func (g *gateway) serve(ctx context.Context, s *scratch, requests []request) []answer {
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
		making = append(making, job{binding: b, call: call, answer: &answers[i]})
	}
	g.do(ctx, s, making)

	for i := range making {
		j := &making[i]
		if j.answer.offspring, j.answer.err = g.offspring(s, j); j.answer.err != nil || j.answer.draft || len(j.reply.Scores) > 0 {
			continue
		}
		for i := range j.reply.Genomes {
			call := operators.Call{Parents: j.reply.Genomes[i : i+1], Seed: j.call.ScoreSeed(i)}
			scoring = append(scoring, job{binding: g.fitness, call: call, answer: j.answer, child: i})
		}
	}
	g.do(ctx, s, scoring)

	for _, j := range scoring {
		if a := j.answer; a.err == nil {
			a.err = g.score(a.offspring[j.child:j.child+1], j.reply)
		}
	}
	return answers
}

// do fills in the jobs' replies, with one round trip to each provider.
func (g *gateway) do(ctx context.Context, s *scratch, jobs []job) {
	for provider, session := range g.sessions {
		if session == nil || len(jobs) == 0 {
			continue
		}
		mine := s.mine[:0]
		calls := s.calls[:0]
		for i := range jobs {
			if j := &jobs[i]; j.provider == provider {
				j.call.Operator = j.operator
				mine, calls = append(mine, j), append(calls, j.call)
			}
		}
		if s.mine, s.calls = mine, calls; len(calls) == 0 {
			continue
		}
		replies, err := session.Do(ctx, calls)
		if err == nil && len(replies) != len(calls) {
			err = fmt.Errorf("%d replies came for %d calls", len(replies), len(calls))
		}
		if from := mine[0].from; err != nil {
			err = &OperatorError{from, fmt.Errorf("%s: %w", from.Name(), err)}
		}
		for i, j := range mine {
			if err == nil {
				j.reply = &replies[i]
			} else {
				j.reply = &operators.Reply{Err: err}
			}
		}
	}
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
