package plugintest

import (
	"context"
	"errors"
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
)

// ErrUntried is the failure of an operator that could not be tried.
var ErrUntried = errors.New("no sample suits it")

// Check tries each of a provider's operators, with its default parameters, on the samples
// that it fits and on the provider's own problems. An operator must return valid genomes
// and scores, leave its inputs untouched, and give the same answer for the same seed in any
// order of calls and any process. Samples are tried in order, so put the small ones first.
//
// An algorithm updates a few cells for several generations, in some of which they hear few
// neighbours or none. A selection is given pools from one individual up, with ties, infeasible
// scores and several objectives. A short search must not beat a problem's optimum or front.
// A model needs no sample: a few of its cells act for several generations, and hear few neighbours in the last.
func Check(ctx context.Context, p operators.Provider, samples ...operators.Sample) []Verdict {
	verdicts := make([]Verdict, len(p.Specs()))
	for i, spec := range p.Specs() {
		verdicts[i].Operator = spec
		if spec.Kind == operators.KindProblem {
			samples = verdicts[i].tryProblem(ctx, p, samples)
		}
	}
	for i := range verdicts {
		switch verdicts[i].Operator.Kind {
		case operators.KindProblem:
		case operators.KindModel:
			verdicts[i].tryModel(ctx, p)
		case operators.KindSelection:
			verdicts[i].try(ctx, p, withTwoObjectives(samples))
		default:
			verdicts[i].try(ctx, p, samples)
		}
	}
	return verdicts
}

func (v *Verdict) try(ctx context.Context, p operators.Provider, samples []operators.Sample) {
	spec := v.Operator
	untried := ErrUntried
	var last trial
	for _, s := range samples {
		// A fitness that names no problem cannot know of a sample's other objectives.
		if spec.Fits(operators.Role{Kind: spec.Kind, Parents: spec.Parents}, s.Problem) != nil ||
			spec.Kind == operators.KindFitness && spec.Problem == "" && len(s.Problem.Objectives) > 1 {
			continue
		}
		t := trial{bench: newBench(p, s), spec: spec}
		if err := t.prepare(ctx); err != nil {
			untried = fmt.Errorf("%w: for %s, %w", ErrUntried, s.Title, err)
			continue
		}
		if err := t.run(ctx); err != nil {
			v.Err = fmt.Errorf("%w\n      on %s", err, s.Title)
			return
		}
		v.Calls += len(t.calls)
		v.PerSecond = t.perSecond
		last = t
	}
	v.Err = untried
	if v.Calls > 0 {
		v.Err = last.runAnew(ctx)
	}
}

// prepare returns an error if the operator, or one of each kind that it calls, cannot be built for the sample.
func (t *trial) prepare(ctx context.Context) error {
	if _, err := operators.Apply(ctx, t.provider, t.problem, operators.Choice{Name: t.spec.Name}); err != nil {
		return err
	}
	for _, kind := range t.spec.Calls {
		if _, err := t.apply(ctx, operators.Role{Kind: kind, Parents: t.spec.ParentsFor(kind)}); err != nil {
			return err
		}
	}
	return nil
}
