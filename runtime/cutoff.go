package runtime

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
)

// errAbandoned answers a call that was not made, because its generation can no longer be finished.
var errAbandoned = errors.New("another call of this generation or an earlier one has failed")

// A cutoff is the earliest generation in which a call has brought its provider down. The run ends
// before that one, so earlier calls must still be answered, however they were batched. The others are
// abandoned, since each could cost another restart or time-out.
type cutoff struct {
	run     context.Context
	current atomic.Pointer[epoch]
}

// An epoch is the time for which the cutoff stays at one generation.
type epoch struct {
	generation int
	ctx        context.Context // ends with the epoch, or with the run
	end        context.CancelFunc
}

func newCutoff(run context.Context) *cutoff {
	c := &cutoff{run: run}
	c.current.Store(c.newEpoch(math.MaxInt))
	return c
}

func (c *cutoff) newEpoch(generation int) *epoch {
	ctx, end := context.WithCancel(c.run)
	return &epoch{generation, ctx, end}
}

// lower moves the cutoff to a generation, unless it is there or earlier already.
func (c *cutoff) lower(generation int) {
	for old := c.current.Load(); generation < old.generation; old = c.current.Load() {
		next := c.newEpoch(generation)
		if c.current.CompareAndSwap(old, next) {
			old.end()
			return
		}
		next.end()
	}
}
