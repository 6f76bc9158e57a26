package operators

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
)

// A Set is a [Provider] whose operators run in this process. A panic in one
// of them becomes the error of its call.
type Set []Operator

// Name implements [Provider].
func (Set) Name() string { return "in-process" }

// Specs implements [Provider].
func (s Set) Specs() []Spec {
	specs := make([]Spec, len(s))
	for i, op := range s {
		specs[i] = op.spec
	}
	return specs
}

// Open implements [Provider].
func (s Set) Open(_ context.Context, p Problem, choices []Choice) (Session, error) {
	p.parsed = make(map[reflect.Type]any)
	p.Optimum, p.Front = nil, nil
	sess := &session{}
	for _, choice := range choices {
		i := slices.IndexFunc(s, func(op Operator) bool { return op.spec.Name == choice.Name })
		if i < 0 {
			return nil, fmt.Errorf("no operator is named %q", choice.Name)
		}
		params, err := s[i].spec.Complete(choice.Params)
		if err != nil {
			return nil, err
		}
		f, err := s[i].safeBuild(p, params)
		if err != nil {
			return nil, fmt.Errorf("operator %q: %w", choice.Name, err)
		}
		sess.operators = append(sess.operators, f)
		if s[i].spec.Kind == KindFitness {
			sess.fitness = f
		}
	}
	return sess, nil
}

func (op Operator) safeBuild(p Problem, params Params) (f applyFunc, err error) {
	defer catch(&err)
	return op.build(p, params)
}

type session struct {
	operators []applyFunc
	fitness   applyFunc // nil if another provider has it
}

func (*session) Close() error { return nil }

func (s *session) Do(ctx context.Context, calls []Call) ([]Reply, error) {
	replies := make([]Reply, len(calls))
	t := &task{genomes: make([]Genome, len(calls)), scores: make([]Score, len(calls))}
	t.rng = rand.New(&t.source)
	for i := range calls {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if op := calls[i].Operator; op < 0 || op >= len(s.operators) {
			return nil, fmt.Errorf("the session has no operator %d", op)
		}
		t.call, t.reply = &calls[i], &replies[i]
		s.do(ctx, t)
		if t.call.Echo {
			t.reply.Parents = t.call.Inputs()
		}
	}
	return replies, ctx.Err()
}

// do fills in the reply to a task's call.
func (s *session) do(ctx context.Context, t *task) {
	call, r := t.call, t.reply
	defer catch(&r.Err)
	t.source.Seed(call.Seed)
	t.parents = call.Parents
	s.operators[call.Operator](t)
	if !call.Score || s.fitness == nil {
		return
	}
	for j := 0; j < len(r.Genomes) && r.Err == nil; j++ {
		t.source.Seed(call.ScoreSeed(j))
		t.parents = r.Genomes[j : j+1]
		s.fitness(t)
		if j > 0 {
			r.Err = cmp.Or(r.Err, ctx.Err())
		}
	}
}

// A task is what an operator works on. One serves each call of a batch in turn.
type task struct {
	call    *Call
	parents []Genome // the call's, or the child that is being scored
	reply   *Reply
	source  Source
	rng     *rand.Rand

	// These have room for the first genome and the first score of each reply, which saves two allocations in each call.
	genomes []Genome
	scores  []Score
}

func (t *task) setChild(g Genome) {
	t.reply.Genomes, t.genomes = t.genomes[:1:1], t.genomes[1:]
	t.reply.Genomes[0] = g
}

func (t *task) addScore(s Score) {
	if t.reply.Scores == nil {
		t.reply.Scores, t.scores = t.scores[:0:1], t.scores[1:]
	}
	t.reply.Scores = append(t.reply.Scores, s)
}
