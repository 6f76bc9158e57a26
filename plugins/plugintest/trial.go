package plugintest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// A trial is one operator on one sample.
type trial struct {
	provider operators.Provider
	spec     operators.Spec
	problem  operators.Problem

	calls     []operators.Call
	first     []operators.Reply // to each call
	perSecond float64
}

// drawCalls makes calls on random genomes, with the shortest first.
func (t *trial) drawCalls(ctx context.Context, s operators.Sample) error {
	const calls, genomes = 64, 16
	parents := 1
	switch t.spec.Kind {
	case operators.KindInitializer:
		parents = 0
	case operators.KindCrossover:
		parents = cmp.Or(t.spec.Parents, 3)
	}
	var pool []operators.Genome
	if parents > 0 {
		var err error
		if pool, err = t.genomes(ctx, s, genomes); err != nil {
			return fmt.Errorf("there are no genomes to try it on: %w", err)
		}
	}
	rng := operators.NewRand(0)
	for seed := range uint64(calls) {
		call := operators.Call{Seed: seed, Echo: true}
		for range parents {
			call.Parents = append(call.Parents, pool[rng.IntN(len(pool))])
		}
		t.calls = append(t.calls, call)
	}
	size := func(c operators.Call) (genes int) {
		for _, g := range c.Parents {
			genes += g.Len()
		}
		return genes
	}
	slices.SortStableFunc(t.calls, func(a, b operators.Call) int { return cmp.Compare(size(a), size(b)) })
	return nil
}

func (t *trial) genomes(ctx context.Context, s operators.Sample, n int) (pool []operators.Genome, err error) {
	calls := make([]operators.Call, n)
	for i := range calls {
		calls[i].Seed = uint64(i)
	}
	for from, p := range []operators.Provider{t.provider, s.Initializers} {
		i := slices.IndexFunc(p.Specs(), func(spec operators.Spec) bool {
			return (from > 0 || spec.Problem == t.problem.Name) && spec.Fits(operators.Role{Kind: operators.KindInitializer}, t.problem) == nil
		})
		if i < 0 {
			continue
		}
		replies, err := operators.Apply(ctx, p, t.problem, operators.Choice{Name: p.Specs()[i].Name}, calls...)
		for j := 0; j < len(replies) && err == nil; j++ {
			err = t.checkOutput(operators.KindInitializer, replies[j])
			pool = append(pool, replies[j].Genomes...)
		}
		return pool, err
	}
	return nil, fmt.Errorf("no initializer makes the encoding %q", t.problem.Encoding)
}

func (t *trial) run(ctx context.Context) error {
	choice := operators.Choice{Name: t.spec.Name}
	s, err := t.provider.Open(ctx, t.problem, []operators.Choice{choice})
	if err != nil {
		return err
	}
	defer s.Close()

	// One at a time, so that even a crash has its input. A slow operator gets few calls.
	var first []operators.Reply
	for began := time.Now(); len(first) < len(t.calls) && (len(first) < 3 || time.Since(began) < 300*time.Millisecond); {
		call := t.calls[len(first)]
		replies, err := s.Do(ctx, copies(call))
		if err == nil {
			err = t.checkReply(call, replies[0])
		}
		if err != nil {
			return fmt.Errorf("%w%s", err, show(call))
		}
		first = append(first, replies[0])
	}
	t.calls, t.first = t.calls[:len(first)], first

	// Then in a batch, and then backwards in a new session and from two goroutines.
	var again [3][]operators.Reply
	var errs [3]error
	began := time.Now()
	again[0], errs[0] = s.Do(ctx, copies(t.calls...))
	t.perSecond = float64(len(t.calls)) / time.Since(began).Seconds()
	var both sync.WaitGroup
	both.Go(func() { again[1], errs[1] = s.Do(ctx, copies(t.calls...)) })
	backwards := copies(t.calls...)
	slices.Reverse(backwards)
	again[2], errs[2] = operators.Apply(ctx, t.provider, t.problem, choice, backwards...)
	slices.Reverse(again[2])
	both.Wait()
	if err := cmp.Or(errs[:]...); err != nil {
		return fmt.Errorf("it fails in a batch, though not one call at a time: %w", err)
	}
	return t.compare(again[:]...)
}

// runAnew repeats the calls in a new process, if the provider has processes.
func (t *trial) runAnew(ctx context.Context) error {
	p, ok := t.provider.(*host.Plugin)
	if !ok {
		return nil
	}
	if err := p.Restart(ctx); err != nil {
		return err
	}
	replies, err := operators.Apply(ctx, p, t.problem, operators.Choice{Name: t.spec.Name}, t.calls...)
	if err == nil {
		err = t.compare(replies)
	}
	if err != nil {
		return fmt.Errorf("in a new process, %w", err)
	}
	return nil
}

func (t *trial) compare(again ...[]operators.Reply) error {
	for i, call := range t.calls {
		for _, replies := range again {
			if a, b := answer(t.first[i]), answer(replies[i]); a != b {
				return fmt.Errorf("the same call gave two answers; draw only from the random source that it is given, and keep nothing between calls%s\n      first  %.200s\n      then   %.200s",
					show(call), a, b)
			}
		}
	}
	return nil
}

func (t *trial) checkReply(call operators.Call, r operators.Reply) error {
	if r.Err != nil {
		return fmt.Errorf("it failed: %w", r.Err)
	}
	if len(r.Parents) > 0 && fmt.Sprint(r.Parents) != fmt.Sprint(call.Parents) {
		return errors.New("it changed its input, which other cells may hold; change a copy")
	}
	return t.checkOutput(t.spec.Kind, r)
}

func (t *trial) checkOutput(kind operators.Kind, r operators.Reply) error {
	switch {
	case kind == operators.KindFormatter:
		return nil
	case kind == operators.KindFitness && len(r.Scores) != 1:
		return fmt.Errorf("it returned %d scores, not one", len(r.Scores))
	case kind == operators.KindFitness:
		if err := t.problem.CheckScore(r.Scores[0]); err != nil {
			return fmt.Errorf("it returned an invalid score: %w", err)
		}
	case kind != operators.KindLocalSearch && len(r.Genomes) != 1:
		return fmt.Errorf("it returned %d genomes, not one", len(r.Genomes))
	}
	for _, g := range r.Genomes {
		if err := t.problem.CheckGenome(g); err != nil {
			return fmt.Errorf("it returned an invalid genome: %w\n      output %.200s", err, genes(g))
		}
	}
	return nil
}

// copies returns calls that an operator in this process cannot spoil.
func copies(calls ...operators.Call) []operators.Call {
	calls = slices.Clone(calls)
	for i := range calls {
		calls[i].Parents = slices.Clone(calls[i].Parents)
		for j, g := range calls[i].Parents {
			calls[i].Parents[j] = g.Clone()
		}
	}
	return calls
}

func genes(g operators.Genome) string {
	switch {
	case len(g.Reals) == 0:
		return fmt.Sprint(g.Ints)
	case len(g.Ints) == 0:
		return fmt.Sprint(g.Reals)
	}
	return fmt.Sprint(g.Ints, g.Reals)
}

func show(call operators.Call) (text string) {
	for _, g := range call.Parents {
		text += fmt.Sprintf("\n      input  %.200s", genes(g))
	}
	return text + fmt.Sprintf("\n      seed   %d", call.Seed)
}

func answer(r operators.Reply) string {
	if r.Err != nil {
		return r.Err.Error()
	}
	text := r.Text
	for _, g := range r.Genomes {
		text += genes(g)
	}
	for _, s := range r.Scores {
		text += fmt.Sprint(s)
	}
	return text
}
