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
	rounds chan *round
	done   <-chan struct{}

	mu    sync.Mutex
	first int      // the generation of open[0]
	open  []*round // the generations that are under way
}

func newCollector(cells int, done <-chan struct{}) *collector {
	// A short queue lets cells work while the observer does, and makes them
	// wait for a slow observer rather than fill memory with reports.
	const backlog = 4
	return &collector{cells: cells, rounds: make(chan *round, backlog), done: done}
}

func (c *collector) add(cell, generation int, rep report) {
	c.mu.Lock()
	defer c.mu.Unlock()
	r := c.round(generation)
	r.reports[cell] = rep
	r.missing--
	c.flush()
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
	}
}

func (c *collector) send(r *round) {
	select {
	case c.rounds <- r:
	case <-c.done:
	}
}
