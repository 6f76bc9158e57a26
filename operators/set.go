package operators

import (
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
	rng := rand.New(&src)
	apply := func(f applyFunc, parents []Genome, seed uint64) (r Reply) {
		if err := ctx.Err(); err != nil {
			return Reply{Err: err}
		}
		defer catch(&r.Err)
		src.Seed(seed)
		return f(parents, rng)
	}

	replies := make([]Reply, len(calls))
	for i, call := range calls {
		if call.Operator < 0 || call.Operator >= len(s.operators) {
			return nil, fmt.Errorf("the session has no operator %d", call.Operator)
		}
		r := apply(s.operators[call.Operator], call.Parents, call.Seed)
		if call.Score && s.fitness != nil {
			for j := 0; j < len(r.Genomes) && r.Err == nil; j++ {
				scored := apply(s.fitness, r.Genomes[j:j+1], call.ScoreSeed(j))
				r.Scores, r.Err = append(r.Scores, scored.Scores...), scored.Err
			}
		}
		if call.Echo {
			r.Parents = call.Parents
		}
		replies[i] = r
	}
	return replies, ctx.Err()
}
