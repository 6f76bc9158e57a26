package plugintest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
)

// tryProblem checks a provider's own problem, and returns the samples with it among them.
func (v *Verdict) tryProblem(ctx context.Context, p operators.Provider, samples []operators.Sample) []operators.Sample {
	name := v.Operator.Name
	i := slices.IndexFunc(samples, func(s operators.Sample) bool { return s.Problem.Name == name })
	if i < 0 {
		own, err := ownSample(ctx, p, name, samples)
		if err != nil {
			v.Err = err
			return samples
		}
		i = len(samples)
		samples = append(slices.Clip(samples), own)
	}
	b := newBench(p, samples[i])
	if _, ok := b.own(operators.Role{Kind: operators.KindFitness}); !ok {
		v.Note = fmt.Sprintf("it has no fitness of its own in this plugin; add one for the problem %q, or a run must choose one", name)
	} else if b.problem.Optimum != nil || len(b.problem.Front) > 0 {
		v.Err = b.challenge(ctx)
	}
	return samples
}

// ownSample returns the problem that a provider states without an input file. It has the stock operators of the others.
func ownSample(ctx context.Context, p operators.Provider, name string, others []operators.Sample) (operators.Sample, error) {
	own := operators.Sample{Title: "the problem " + name}
	var err error
	if own.Problem, err = operators.State(ctx, p, operators.Choice{Name: name}, nil); err != nil {
		return own, fmt.Errorf("%w: without an input file, %w", ErrUntried, err)
	}
	if again, _ := operators.State(ctx, p, operators.Choice{Name: name}, nil); !reflect.DeepEqual(own.Problem, again) {
		return own, errors.New("it is not the same each time, so no run of it could be repeated")
	}
	taken := make(map[string]bool) // or each further problem would double the list
	for _, s := range others {
		for i, spec := range s.Initializers.Specs() {
			if !taken[spec.Name] {
				taken[spec.Name] = true
				own.Initializers = append(own.Initializers, s.Initializers[i])
			}
		}
	}
	return own, nil
}

// challenge returns an error if a random solution, or a short climb from the best of them, beats the problem's known answer.
// It gives up if an operator fails, which that operator's own verdict reports.
func (b bench) challenge(ctx context.Context) error {
	const rounds, tries = 40, 16
	var best operators.Individual
	rng := operators.NewRand(0)
	began := time.Now()
	genomes, _ := b.genomes(ctx, tries)
	for range rounds {
		calls := each(genomes, func(g operators.Genome) operators.Call {
			return operators.Call{Parents: []operators.Genome{g}, Seed: rng.Uint64()}
		})
		replies, _ := b.apply(ctx, operators.Role{Kind: operators.KindFitness}, calls...)
		for i, r := range replies {
			found := operators.Individual{Genome: genomes[i], Score: r.Scores[0]}
			if err := b.checkKnown(found); err != nil {
				return err
			}
			found.Score = b.problem.Minimised(found.Score)
			if best.Score == nil || found.Score.Compare(best.Score) <= 0 {
				best = found
			}
		}
		if len(replies) == 0 || time.Since(began) > 3*patience {
			break
		}
		for i := range calls {
			calls[i].Parents = []operators.Genome{best.Genome}
		}
		genomes, _ = b.offspring(ctx, operators.Role{Kind: operators.KindMutation}, calls...)
	}
	return nil
}

// checkKnown returns an error if a solution beats the problem's optimum, or a point of its front.
func (b bench) checkKnown(found operators.Individual) error {
	const advice = "correct that or the fitness, and mind that objectives are minimised unless the problem maximises them"
	beatsKnown := func(p operators.Point, known []float64) bool {
		both := b.problem.Minimised(operators.Score{p, {Objectives: known}})
		return beats(both[0], both[1].Objectives)
	}
	for _, point := range found.Score {
		if optimum := b.problem.Optimum; optimum != nil && beatsKnown(point, []float64{*optimum}) {
			return fmt.Errorf("a solution scores %v, which beats its optimum of %v; %s%s", point.Objectives[0], *optimum, advice, line("input", genes(found.Genome)))
		}
		for _, known := range b.problem.Front {
			if beatsKnown(point, known) {
				return fmt.Errorf("a solution scores %v, which dominates the point %v of its front; %s%s", point.Objectives, known, advice, line("input", genes(found.Genome)))
			}
		}
	}
	return nil
}

// beats reports whether a point is feasible and dominates the known one, by more than a published figure is rounded.
func beats(p operators.Point, known []float64) bool {
	const rounding = 1e-6
	if !p.Covers(operators.Point{Objectives: known}) {
		return false
	}
	for i, v := range known {
		if v-p.Objectives[i] > rounding*max(1, math.Abs(v)) {
			return true
		}
	}
	return false
}
