package runtime

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Scoring says how a run treats its fitness. The zero value suits one that is fast and never fails.
type Scoring struct {
	// Tolerant gives a genome [operators.Problem.Failed] if the fitness fails on it, returns an invalid score, or brings
	// its provider down. Otherwise that ends the run.
	Tolerant bool
	// Sparing is for a fitness that may be slow. No cell begins a generation until the run is known to need it, except
	// under [agents.Free], and slow calls are shared among the workers even if one cell has made them all.
	Sparing bool
	// Batched says that the fitness gains from long batches, however long they take.
	Batched bool
}

// inLockstep reports whether cells must wait for the observer after each generation. They know a last generation themselves.
func (cfg Config) inLockstep() bool {
	mayEnd := cfg.Limits.Evaluations > 0 || cfg.Limits.Time > 0 || cfg.Stop != nil
	return cfg.Scoring.Sparing && mayEnd && cfg.Schedule != agents.Free
}

// needed returns how many more generations a run is known to need. That is two if only evaluations can end it, and the
// next generation would have to be far larger than any before to reach them. Cells can then begin the one after it, and
// keep the workers busy while its last calls are under way.
func (r *run) needed() int {
	const growth, margin = 5, 64
	if r.Stop == nil && r.Limits.Time == 0 && r.largest > 0 && r.latest.Evaluations+growth*r.largest+margin < r.Limits.Evaluations {
		return 2
	}
	return 1
}

// tolerate reports whether the failure to score an offspring only makes that infeasible, and then makes it so.
func (g *gateway) tolerate(j *job, r *operators.Reply, err error) bool {
	_, ofSession := errors.AsType[*OperatorError](r.Err)
	if !g.tolerant || ofSession || errors.Is(err, errAbandoned) || g.cutoff.run.Err() != nil {
		return false
	}
	a := j.answer
	a.offspring[j.child].Score = g.problem.Failed()
	a.failures++
	a.cause = cmp.Or(a.cause, err.Error())
	return true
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
