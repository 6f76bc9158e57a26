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
	var src Source
	var scoring Call
	rng, replies := rand.New(&src), make([]Reply, len(calls))
	for i := range calls {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if op := calls[i].Operator; op < 0 || op >= len(s.operators) {
			return nil, fmt.Errorf("the session has no operator %d", op)
		}
		s.do(ctx, &calls[i], &scoring, &replies[i], &src, rng)
		if calls[i].Echo {
			replies[i].Parents = calls[i].Inputs()
		}
	}
	return replies, ctx.Err()
}

// do fills in the reply to a call. Scoring is room for the calls to the fitness.
func (s *session) do(ctx context.Context, call, scoring *Call, r *Reply, src *Source, rng *rand.Rand) {
	defer catch(&r.Err)
	src.Seed(call.Seed)
	*r = s.operators[call.Operator](call, rng)
	for j := 0; call.Score && s.fitness != nil && j < len(r.Genomes) && r.Err == nil; j++ {
		src.Seed(call.ScoreSeed(j))
		scoring.Parents = r.Genomes[j : j+1]
		scored := s.fitness(scoring, rng)
		if j == 0 {
			r.Scores, r.Err = scored.Scores, scored.Err
		} else {
			r.Scores, r.Err = append(r.Scores, scored.Scores...), cmp.Or(scored.Err, ctx.Err())
		}
	}
}
