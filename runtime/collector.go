package runtime

import (
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A report is what one cell tells the observer about one generation.
type report struct {
	final  operators.Individual
	state  operators.Values
	memory *agents.Memory
	unread int
	activity
}

// An activity is the part of a report that a cell gathers as it goes.
type activity struct {
	evaluations int
	detail      *detail // nil if it is empty, as it mostly is unless the run has a trace or a census
}

type detail struct {
	scored   []operators.Individual // that could be among the solutions
	seeds    []uint64               // with which each of those was scored
	failures int                    // of the fitness, that were tolerated
	cause    string                 // of the first of those
	sent     []Hop
	tally    *tally // nil without a census
}

// addDetail returns the activity's detail, to be added to.
func (a *activity) addDetail() *detail {
	if a.detail == nil {
		a.detail = new(detail)
	}
	return a.detail
}

// A cellReport is a report on its way to the collector.
type cellReport struct {
	cell, generation int
	report
}

// A round is the reports of one generation, or the failure that means they
// will never all come.
type round struct {
	reports []report // by cell
	missing int
	err     error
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
	first   int            // the generation of open[0]
	open    []*round       // that the observer has not taken
	whole   int            // of those
	needed  int            // the last generation that the observer is known to need
	resting map[*band]bool // true once it has been woken
	spare   []report       // that the observer has given back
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

// add takes the reports of a band that a worker has, and wakes it when its resting cells may go on.
func (c *collector) add(b *band) {
	c.mu.Lock()
	for _, f := range b.reports {
		r := c.round(f.generation)
		r.reports[f.cell] = f.report
		r.missing--
	}
	if delete(c.resting, b); len(b.resting) > 0 {
		c.resting[b] = false
	}
	c.unlock()
}

// fail records that a generation cannot be finished. A negative generation means that no cell
// has work: the oldest that is not finished then fails, unless cells are only waiting for the observer.
func (c *collector) fail(generation int, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if generation < 0 && (!c.admits(c.first+c.whole) || slices.Contains(slices.Collect(maps.Values(c.resting)), true)) {
		return
	}
	if r := c.round(max(generation, c.first+c.whole)); r.err == nil {
		r.err = err
	}
	c.signal()
}

func (c *collector) round(generation int) *round {
	for len(c.open) <= generation-c.first {
		r := &round{reports: c.spare, missing: c.local}
		if c.spare = nil; r.reports == nil {
			r.reports = make([]report, c.cells)
		}
		c.open = append(c.open, r)
	}
	return c.open[generation-c.first]
}

func (c *collector) signal() {
	select {
	case c.changed <- struct{}{}:
	default:
	}
}

// unlock moves the end to where it now belongs, and wakes those that wait for that.
func (c *collector) unlock() {
	for c.whole < len(c.open) && c.open[c.whole].missing == 0 {
		c.whole++
		c.signal()
	}
	var woken []*band
	end := c.dueEnd()
	if c.end.Swap(end) < end {
		for b := range c.resting {
			woken, c.resting[b] = append(woken, b), true
		}
	}
	c.mu.Unlock()
	for _, b := range woken {
		b.accept(nil, false)
	}
}

// need says that the observer needs so many more rounds.
func (c *collector) need(rounds int) {
	c.mu.Lock()
	c.needed = max(c.needed, c.first+rounds-1)
	c.unlock()
}

// take returns the next round, or nil once ctx has ended. It takes back the reports of the one before.
func (c *collector) take(ctx context.Context, used []report) *round {
	clear(used)
	for ctx.Err() == nil {
		c.mu.Lock()
		if used != nil {
			c.spare, used = used, nil
		}
		if len(c.open) > 0 && (c.whole > 0 || c.open[0].err != nil) {
			r := c.open[0]
			if c.whole == 0 {
				c.mu.Unlock()
				return &round{err: r.err}
			}
			c.open[0], c.open, c.first, c.whole = nil, c.open[1:], c.first+1, c.whole-1
			c.unlock()
			return &round{reports: r.reports}
		}
		c.mu.Unlock()
		select {
		case <-c.changed:
		case <-ctx.Done():
		}
	}
	return nil
}
