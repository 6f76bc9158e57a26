package report

import (
	"context"
	"sync"
)

// A brake lets a page pause a run, and step through it. It holds up only the observer, for which the cells soon wait.
// The zero value lets the run go.
type brake struct {
	mu      sync.Mutex
	paused  bool
	steps   int           // the generations that may still pass while it is paused
	holding bool          // the run is waiting
	changed chan struct{} // is closed by the next change, or nil if nobody waits for one
}

// What a page can ask for.
const (
	pause  = "pause"
	step   = "step"
	resume = "resume"
)

// await returns once a condition holds, or ctx has ended. The caller has the lock.
func (b *brake) await(ctx context.Context, condition func() bool) {
	for !condition() && ctx.Err() == nil {
		if b.changed == nil {
			b.changed = make(chan struct{})
		}
		changed := b.changed
		b.mu.Unlock()
		select {
		case <-changed:
		case <-ctx.Done():
		}
		b.mu.Lock()
	}
}

func (b *brake) announce() {
	if b.changed != nil {
		close(b.changed)
		b.changed = nil
	}
}

// hold returns when the run may go on to its next generation.
func (b *brake) hold(ctx context.Context) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.holding = true
	b.announce()
	b.await(ctx, func() bool { return !b.paused || b.steps > 0 })
	b.holding = false
	b.steps = max(b.steps-1, 0)
}

// apply does what a page asks for, and returns once that has taken effect or ctx has ended.
func (b *brake) apply(ctx context.Context, request string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if request == step && b.paused {
		b.steps++
	} else {
		b.steps = 0
	}
	b.paused = request != resume
	b.announce()
	b.await(ctx, func() bool { return !b.paused || b.holding && b.steps == 0 })
}

func (b *brake) isPaused() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.paused
}
