package runtime

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/operators"
)

var errChangedInput = errors.New("it changed its input, which other cells hold, so the seed no longer fixes the run; change a copy, such as Genome.Clone returns")

// A checkedSession fails each call whose inputs are no longer what they were.
type checkedSession struct{ operators.Session }

func (s checkedSession) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	before := make([][]operators.Genome, len(calls))
	for i, call := range calls {
		for _, input := range call.Inputs() {
			before[i] = append(before[i], input.Clone())
		}
	}
	replies, err := s.Session.Do(ctx, calls)
	for i := range min(len(replies), len(calls)) {
		if !slices.EqualFunc(before[i], calls[i].Inputs(), operators.Genome.Equal) {
			replies[i] = operators.Reply{Err: errChangedInput}
		}
	}
	return replies, err
}

// slowCall is the time from which a call is worth a round trip of its own.
const slowCall = 2 * time.Millisecond

// A sharedSession splits a batch of slow calls, and has at most so many parts under way as there are workers.
type sharedSession struct {
	operators.Session
	slots chan struct{}
	slow  atomic.Bool // as the latest part was
}

func (s *sharedSession) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	if !s.slow.Load() || len(calls) == 1 {
		return s.doPart(ctx, calls)
	}
	size := max(len(calls)/cap(s.slots), 1)
	parts := slices.Collect(slices.Chunk(calls, size))
	replies := make([][]operators.Reply, len(parts))
	all, ctx := errgroup.WithContext(ctx)
	for i, part := range parts {
		all.Go(func() (err error) {
			replies[i], err = s.doPart(ctx, part)
			if guilty, ok := errors.AsType[*operators.CallError](err); ok {
				guilty.Index += i * size
			}
			return err
		})
	}
	err := all.Wait()
	return slices.Concat(replies...), err
}

func (s *sharedSession) doPart(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	s.slots <- struct{}{}
	defer func() { <-s.slots }()
	began := time.Now()
	replies, err := s.Session.Do(ctx, calls)
	s.slow.Store(time.Since(began) > slowCall*time.Duration(len(calls)))
	return replies, err
}
