package plugintest

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// ErrUntried is the failure of an operator that could not be tried.
var ErrUntried = errors.New("no sample suits it")

// Check tries each of a provider's operators, with its default parameters, on the samples
// that it fits and on the provider's own problems. An operator must return valid genomes
// and scores, leave its inputs untouched, and give the same answer for the same seed in any
// order of calls and any process. Samples are tried in order, so put the small ones first.
func Check(ctx context.Context, p operators.Provider, samples ...operators.Sample) []Verdict {
	verdicts := make([]Verdict, len(p.Specs()))
	for i, spec := range p.Specs() {
		if verdicts[i].Operator = spec; spec.Kind == operators.KindProblem {
			samples, verdicts[i].Err = addProblem(ctx, p, spec, samples)
		}
	}
	for i := range verdicts {
		if verdicts[i].Operator.Kind != operators.KindProblem {
			verdicts[i].try(ctx, p, samples)
		}
	}
	return verdicts
}

// addProblem adds a provider's own problem to the samples, unless it is among them.
func addProblem(ctx context.Context, p operators.Provider, spec operators.Spec, samples []operators.Sample) ([]operators.Sample, error) {
	if slices.ContainsFunc(samples, func(s operators.Sample) bool { return s.Problem.Name == spec.Name }) {
		return samples, nil
	}
	problem, err := operators.State(ctx, p, operators.Choice{Name: spec.Name}, nil)
	if err != nil {
		return samples, fmt.Errorf("%w: without an input file, %w", ErrUntried, err)
	}
	if again, _ := operators.State(ctx, p, operators.Choice{Name: spec.Name}, nil); !reflect.DeepEqual(problem, again) {
		return samples, errors.New("it is not the same each time, so no run of it could be repeated")
	}
	own := operators.Sample{Title: "the problem " + spec.Name, Problem: problem}
	for _, s := range samples {
		own.Initializers = append(own.Initializers, s.Initializers...)
	}
	return append(slices.Clip(samples), own), nil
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
		t := trial{provider: p, spec: spec, problem: s.Problem}
		if _, err := operators.Apply(ctx, p, s.Problem, operators.Choice{Name: spec.Name}); err != nil {
			untried = fmt.Errorf("%w: for %s, %w", ErrUntried, s.Title, err)
			continue
		}
		err := t.drawCalls(ctx, s)
		if err == nil {
			err = t.run(ctx)
		}
		if err != nil {
			v.Err = fmt.Errorf("%w\n      on %s", err, s.Title)
			return
		}
		v.Calls, v.PerSecond = v.Calls+len(t.calls), t.perSecond
		last = t
	}
	if v.Err = untried; v.Calls > 0 {
		v.Err = last.runAnew(ctx)
	}
}
