package plugintest

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// A trial is one operator on one sample.
type trial struct {
	bench
	spec operators.Spec

	calls     []operators.Call
	first     []operators.Reply // to each call
	perSecond float64
}

// run makes calls one at a time, so that even a crash has its input, and then repeats them in other ways.
func (t *trial) run(ctx context.Context) error {
	s, err := t.provider.Open(ctx, t.problem, []operators.Choice{{Name: t.spec.Name}})
	if err != nil {
		return err
	}
	defer s.Close()
	switch t.spec.Kind {
	case operators.KindAlgorithm:
		err = t.walk(ctx, s)
	case operators.KindModel:
		err = t.rehearse(ctx, s)
	default:
		err = t.tryDrawn(ctx, s)
	}
	if err != nil {
		return err
	}
	return t.repeat(ctx, s)
}

// patience is how long a trial goes on with calls that it could do without.
const patience = 300 * time.Millisecond

// tryDrawn makes random calls. A slow operator gets few.
func (t *trial) tryDrawn(ctx context.Context, s operators.Session) error {
	calls, err := t.drawCalls(ctx)
	if err != nil {
		return err
	}
	began := time.Now()
	for i, call := range calls {
		if i >= 3 && time.Since(began) > patience {
			break
		}
		reply, err := t.do(ctx, s, call)
		if err != nil {
			return fmt.Errorf("%w%s", err, t.show(call))
		}
		t.record(call, reply)
	}
	return nil
}

// drawCalls returns calls on random genomes, with the smallest first.
func (t *trial) drawCalls(ctx context.Context) ([]operators.Call, error) {
	parents := 1
	switch t.spec.Kind {
	case operators.KindInitializer:
		parents = 0
	case operators.KindCrossover:
		parents = cmp.Or(t.spec.Parents, 3)
	}
	var genomes []operators.Genome
	if parents > 0 {
		var err error
		if genomes, err = t.genomes(ctx, 16); err != nil {
			return nil, err
		}
	}
	if t.spec.Kind == operators.KindSelection {
		return selectionCalls(genomes, len(t.problem.Objectives)), nil
	}
	rng := operators.NewRand(0)
	calls := seeded(64)
	for i := range calls {
		calls[i].Echo = true
		for range parents {
			calls[i].Parents = append(calls[i].Parents, genomes[rng.IntN(len(genomes))])
		}
	}
	size := func(c operators.Call) (genes int) {
		for _, g := range c.Parents {
			genes += g.Len()
		}
		return genes
	}
	slices.SortStableFunc(calls, func(a, b operators.Call) int { return cmp.Compare(size(a), size(b)) })
	return calls, nil
}

// do makes one call, and checks its reply.
func (t *trial) do(ctx context.Context, s operators.Session, call operators.Call) (operators.Reply, error) {
	replies, err := s.Do(ctx, copies(call))
	if err != nil {
		return operators.Reply{}, err
	}
	return replies[0], t.checkReply(call, replies[0])
}

// record keeps a call to be repeated.
func (t *trial) record(call operators.Call, reply operators.Reply) {
	t.calls = append(t.calls, call)
	t.first = append(t.first, reply)
}

// repeat makes the calls in a batch, and then backwards in a new session and from two goroutines.
func (t *trial) repeat(ctx context.Context, s operators.Session) error {
	var again [3][]operators.Reply
	var errs [3]error
	began := time.Now()
	again[0], errs[0] = s.Do(ctx, copies(t.calls...))
	t.perSecond = float64(len(t.calls)) / time.Since(began).Seconds()
	var both sync.WaitGroup
	both.Go(func() { again[1], errs[1] = s.Do(ctx, copies(t.calls...)) })
	backwards := copies(t.calls...)
	slices.Reverse(backwards)
	again[2], errs[2] = operators.Apply(ctx, t.provider, t.problem, operators.Choice{Name: t.spec.Name}, backwards...)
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
			first, then := t.first[i], replies[i]
			if t.answer(call, first) == t.answer(call, then) {
				continue
			}
			where := ""
			if first.Update != nil && then.Update != nil {
				where = differingField(t.spec.Fields, first.Update.State, then.Update.State)
			}
			remedy := "draw only from the random source that it is given, and keep nothing between calls"
			if call.Scene != nil {
				remedy += "; with arrays, let no row depend on the others, as through a mean or a sum"
			}
			return fmt.Errorf("the same call gave two answers%s; %s%s%s%s",
				where, remedy, t.show(call), line("first", t.answer(call, first)), line("then", t.answer(call, then)))
		}
	}
	return nil
}

func (t *trial) checkReply(call operators.Call, r operators.Reply) error {
	if r.Err != nil {
		return fmt.Errorf("it failed: %w", r.Err)
	}
	if err := t.checkEcho(call, r.Parents); err != nil {
		return err
	}
	switch t.spec.Kind {
	case operators.KindAlgorithm:
		return t.spec.CheckUpdate(t.problem, call.Cell, r.Update)
	case operators.KindSelection:
		return call.Pool.Check(r.Selected)
	case operators.KindModel:
		return t.spec.CheckOutcome(call.Scene, r.Outcome)
	}
	return t.checkOutput(t.spec.Kind, r)
}

// checkEcho returns an error if the inputs came back changed. A plugin need not send them.
func (t *trial) checkEcho(call operators.Call, echoed []operators.Genome) error {
	inputs := call.Inputs()
	if len(call.Parents) == 0 && len(echoed) == len(inputs)-1 { // without the scores
		echoed = append(slices.Clip(echoed), inputs[len(echoed)])
	}
	if len(echoed) == 0 || slices.EqualFunc(inputs, echoed, operators.Genome.Equal) {
		return nil
	}
	where := ""
	if call.Cell != nil && len(echoed) == len(inputs) {
		states := echoed[len(echoed)-1-len(call.Cell.Neighbours):]
		for i, n := range call.Cell.Neighbours {
			if field := differingField(t.spec.Fields, n.State, states[i].Reals); field != "" {
				where = fmt.Sprintf("%s of neighbour %d", field, n.Number)
				break
			}
		}
	}
	return fmt.Errorf("it changed its input%s, which other cells may hold; change a copy", where)
}

// copies returns calls that an operator in this process cannot spoil.
func copies(calls ...operators.Call) []operators.Call {
	calls = slices.Clone(calls)
	for i := range calls {
		call := &calls[i]
		call.Parents = each(call.Parents, operators.Genome.Clone)
		if call.Pool != nil {
			call.Pool = new(*call.Pool)
			call.Pool.Individuals = each(call.Pool.Individuals, cloneIndividual)
		}
		if call.Cell != nil {
			call.Cell = cloneCell(*call.Cell)
		}
	}
	return calls
}

func cloneCell(c cell) *cell {
	c.Individual = cloneIndividual(c.Individual)
	c.State = slices.Clone(c.State)
	c.Offspring = each(c.Offspring, cloneIndividual)
	c.Neighbours = each(c.Neighbours, func(n neighbour) neighbour {
		return neighbour{Number: n.Number, Individual: cloneIndividual(n.Individual), State: slices.Clone(n.State)}
	})
	return &c
}

func cloneIndividual(ind operators.Individual) operators.Individual {
	ind.Genome = ind.Genome.Clone()
	ind.Score = each(ind.Score, func(p operators.Point) operators.Point {
		return operators.Point{Objectives: slices.Clone(p.Objectives), Violation: p.Violation}
	})
	return ind
}

// each returns f of each element of s, and nil for none.
func each[A, B any](s []A, f func(A) B) []B {
	var mapped []B
	for _, a := range s {
		mapped = append(mapped, f(a))
	}
	return mapped
}
