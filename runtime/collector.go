package runtime

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
)

// A pending round lacks reports, or waits for the observer.
type pending struct {
	round
	err error // why the reports will never all come
}

// A collector sorts the reports of cells that are in different generations
// into whole rounds, and hands those out in order.
//
// Cells run ahead of the observer, into generations that a limit may yet cut
// off. A failure therefore waits its turn like a report: how far a cell had
// got must not decide whether a run fails.
type collector struct {
	cells, local int
	// Cells may be spread over so many generations, and the slowest so many ahead of the observer.
	spread, lead int
	lockstep     bool         // they begin only a generation that is needed
	end          atomic.Int64 // the first generation that may not begin yet
	changed      chan struct{}

	mu      sync.Mutex
	first   int            // the generation of rounds[0]
	rounds  []*pending     // that the observer has not taken
	whole   int            // of those
	needed  int            // the last generation that the observer is known to need
	resting map[*band]bool // true once it has been woken
}

// newCollector returns a collector for the local ones of some cells, which are at most diameter
// links apart. Cells that wait for their neighbours in each generation cannot be more generations apart
// than that. It holds back only cells that never do, or that are so many that their reports would fill memory.
func newCollector(cells, local, diameter, first int, lockstep bool) *collector {
	const mostReports = 1 << 20
	c := &collector{
		cells: cells, local: local, spread: max(min(diameter+2, mostReports/local), 1), lead: min(mostReports/4/local, 4),
		lockstep: lockstep, needed: first,
		changed: make(chan struct{}, 1), first: first, resting: make(map[*band]bool),
	}
	c.end.Store(c.dueEnd())
	return c
}

func (c *collector) dueEnd() int64 {
	switch unfinished := c.first + c.whole; {
	case c.lockstep:
		return int64(c.needed + 1)
	case c.whole > c.lead:
		return int64(unfinished)
	default:
		return int64(unfinished + c.spread)
	}
}

func (c *collector) admits(generation int) bool { return int64(generation) < c.end.Load() }

// add takes the sheets of a band that a worker has, and wakes it when its resting cells may go on.
// It reports whether they have made a round whole.
func (c *collector) add(b *band) (due bool) {
	c.mu.Lock()
	for i := range b.sheets {
		s := &b.sheets[i]
		s.round.add(s.totals)
	}
	delete(c.resting, b)
	if len(b.resting) > 0 {
		c.resting[b] = false
	}
	due = len(b.sheets) > 0 && c.rounds[c.whole].cells == c.local
	c.unlock()
	return due
}

// fail records that a generation cannot be finished.
func (c *collector) fail(generation int, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.record(max(generation, c.first+c.whole), err)
}

var errDeadlock = errors.New("deadlock: a protocol awaits a message that no neighbour sends")

// failIfStuck is for when no cell has work. The oldest generation that is not finished then fails, unless
// cells are only waiting for the observer, or have just been woken.
func (c *collector) failIfStuck() {
	c.mu.Lock()
	defer c.mu.Unlock()
	unfinished := c.first + c.whole
	anyWoken := slices.Contains(slices.Collect(maps.Values(c.resting)), true)
	if c.admits(unfinished) && !anyWoken {
		c.record(unfinished, errDeadlock)
	}
}

// record keeps the first error of a generation.
func (c *collector) record(generation int, err error) {
	if r := c.round(generation); r.err == nil {
		r.err = err
	}
	c.signal()
}

// open returns the round of a generation, for cells to report to.
func (c *collector) open(generation int) *round {
	c.mu.Lock()
	defer c.mu.Unlock()
	return &c.round(generation).round
}

func (c *collector) round(generation int) *pending {
	for len(c.rounds) <= generation-c.first {
		c.rounds = append(c.rounds, new(pending))
	}
	return c.rounds[generation-c.first]
}

func (c *collector) signal() {
	select {
	case c.changed <- struct{}{}:
	default:
	}
}

// unlock moves the end to where it now belongs, and wakes those that wait for that.
func (c *collector) unlock() {
	for c.whole < len(c.rounds) && c.rounds[c.whole].cells == c.local {
		c.whole++
		c.signal()
	}
	var woken []*band
	end := c.dueEnd()
	if c.end.Swap(end) < end {
		for b := range c.resting {
			c.resting[b] = true
			woken = append(woken, b)
		}
	}
	c.mu.Unlock()
	for _, b := range woken {
		b.accept(nil)
	}
}

// need says that the observer needs so many more rounds.
func (c *collector) need(rounds int) {
	c.mu.Lock()
	c.needed = max(c.needed, c.first+rounds-1)
	c.unlock()
}

// take returns the next round, or why there is none.
func (c *collector) take(ctx context.Context) (*round, error) {
	for ctx.Err() == nil {
		if r, err := c.poll(); r != nil || err != nil {
			return r, err
		}
		select {
		case <-c.changed:
		case <-ctx.Done():
		}
	}
	return nil, context.Cause(ctx)
}

// poll is take that does not wait.
func (c *collector) poll() (*round, error) {
	c.mu.Lock()
	defer c.unlock()
	if c.whole == 0 {
		return nil, c.round(c.first).err
	}
	r := c.rounds[0]
	c.rounds[0] = nil
	c.rounds = c.rounds[1:]
	c.first++
	c.whole--
	return &r.round, nil
}
