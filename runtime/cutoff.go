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
	current atomic.Pointer[stretch]
}

// A stretch is the time for which the cutoff stays at one generation.
type stretch struct {
	generation int
	ctx        context.Context // ends with the stretch, or with the run
	end        context.CancelFunc
}

func newCutoff(run context.Context) *cutoff {
	c := &cutoff{run: run}
	c.current.Store(c.stretchAt(math.MaxInt))
	return c
}

func (c *cutoff) stretchAt(generation int) *stretch {
	ctx, end := context.WithCancel(c.run)
	return &stretch{generation, ctx, end}
}

// lower moves the cutoff to a generation, unless it is there or earlier already.
func (c *cutoff) lower(generation int) {
	for old := c.current.Load(); generation < old.generation; old = c.current.Load() {
		next := c.stretchAt(generation)
		if c.current.CompareAndSwap(old, next) {
			old.end()
			return
		}
		next.end()
	}
}
