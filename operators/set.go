package operators

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"sync"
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
	sess := &session{scorer: -1}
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
			sess.scorer = len(sess.operators) - 1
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
	scorer    int       // the index of the fitness, or -1 if another provider has it
	spare     sync.Pool // of tasks whose replies have been given back
}

func (*session) Close() error { return nil }

func (s *session) Do(ctx context.Context, calls []Call) ([]Reply, error) {
	replies, _, err := s.Lend(ctx, calls)
	return replies, err
}

// Lend is Do for a caller that may give the memory of the replies back, as the runtime does. The genes
// and the points in them stay valid.
func (s *session) Lend(ctx context.Context, calls []Call) (replies []Reply, giveBack func(), err error) {
	t := s.newTask(len(calls))
	for i := range calls {
		if err := ctx.Err(); err != nil {
			return nil, t.release, err
		}
		for c := &calls[i]; c != nil; c = c.Then {
			if c.Operator < 0 || c.Operator >= len(s.operators) {
				return nil, t.release, fmt.Errorf("the session has no operator %d", c.Operator)
			}
		}
		t.call, t.reply = &calls[i], &t.replies[i]
		t.parents = t.call.Parents
		s.do(ctx, t)
		if t.call.Echo {
			t.reply.Parents = t.call.Inputs()
		}
		if t.call.Then != nil {
			s.follow(ctx, t)
		}
	}
	return t.replies, t.release, ctx.Err()
}

// follow makes the calls that come after a task's, as far as it may.
func (s *session) follow(ctx context.Context, t *task) {
	parents := t.call.Parents
	for t.call.Then != nil && t.reply.Err == nil && len(t.reply.Genomes) == 1 {
		if t.call.Then.Operator == s.scorer && slices.ContainsFunc(parents, t.reply.Genomes[0].Equal) {
			return
		}
		t.parents = t.reply.Genomes
		t.reply.Then = new(Reply)
		t.call, t.reply = t.call.Then, t.reply.Then
		s.do(ctx, t)
	}
}

// do fills in the reply to a task's call.
func (s *session) do(ctx context.Context, t *task) {
	call, r := t.call, t.reply
	defer catch(&r.Err)
	t.source.Seed(call.Seed)
	s.operators[call.Operator](t)
	if !call.Score || s.scorer < 0 {
		return
	}
	for j := 0; j < len(r.Genomes) && r.Err == nil; j++ {
		t.source.Seed(call.ScoreSeed(j))
		t.parents = r.Genomes[j : j+1]
		s.operators[s.scorer](t)
		if j > 0 {
			r.Err = cmp.Or(r.Err, ctx.Err())
		}
	}
}
