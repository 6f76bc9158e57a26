package runtime

import (
	"sync"

	"github.com/vicinity-evo/vicinity/operators"
)

// A report is what one cell tells the observer about one generation.
type report struct {
	final  operators.Individual
	scored []operators.Individual
	sent   []Hop
	tally  *tally // nil without a census
}

// A round is the reports of one generation, or the failure that means they
// will never all come.
type round struct {
	reports []report // by cell
	missing int
	err     error
}

// A collector sorts the reports of cells that are in different generations
// into whole rounds, and passes those on in order.
//
// Cells run ahead of the observer, into generations that a limit may yet cut
// off. A failure therefore waits its turn like a report: how far a cell had
// got must not decide whether a run fails.
type collector struct {
	cells  int
	window int // the most generations that may be under way
	rounds chan *round
	done   <-chan struct{}

	mu      sync.Mutex
	first   int      // the generation of open[0]
	open    []*round // the generations that are under way
	resting []func() // wakes the cells that have reached the window's end
}

// newCollector returns a collector for cells that are at most diameter links
// apart. Cells that wait for their neighbours in each generation cannot be
// more generations apart than that. The window holds back only cells that never
// do, which would otherwise fill memory with reports.
func newCollector(cells, diameter int, done <-chan struct{}) *collector {
	// A short queue lets cells work while the observer does, and makes them
	// wait for a slow observer rather than fill memory with reports.
	const backlog = 4
	return &collector{cells: cells, window: diameter + 2, rounds: make(chan *round, backlog), done: done}
}

// add takes a report, and returns whether the cell may begin its next
// generation now. If not, wake is called when it may.
func (c *collector) add(cell, generation int, rep report, wake func()) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	r := c.round(generation)
	r.reports[cell] = rep
	r.missing--
	c.flush()
	if generation+1-c.first < c.window {
		return true
	}
	c.resting = append(c.resting, wake)
	return false
}

// fail records that a generation cannot be finished. A negative generation
// means the oldest that is not finished yet.
func (c *collector) fail(generation int, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if r := c.round(max(generation, c.first)); r.err == nil {
		r.err = err
	}
	c.flush()
}

func (c *collector) round(generation int) *round {
	for len(c.open) <= generation-c.first {
		c.open = append(c.open, &round{reports: make([]report, c.cells), missing: c.cells})
	}
	return c.open[generation-c.first]
}

func (c *collector) flush() {
	for len(c.open) > 0 {
		r := c.open[0]
		if r.missing > 0 {
			if r.err != nil {
				c.send(&round{err: r.err})
			}
			return
		}
		c.send(r)
		c.open[0] = nil
		c.open = c.open[1:]
		c.first++
		for _, wake := range c.resting {
			wake()
		}
		c.resting = nil
	}
}

func (c *collector) send(r *round) {
	select {
	case c.rounds <- r:
	case <-c.done:
	}
}
