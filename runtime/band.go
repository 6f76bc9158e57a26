package runtime

import (
	"math/bits"
	"slices"
	"sync"
)

// A band is some cells that lie together, and that one worker at a time has. A message within a band
// takes no lock and wakes nobody. What leaves the band is handed on in bulk.
//
// A worker takes the cells in the order in which they lie in memory, and not in that in which they have
// become ready. A processor fetches memory in order some fifty times as fast as at random.
type band struct {
	*population
	index int32 // among the population's

	// These belong to the worker that has the band.
	*worker
	cells   []cellActor
	ready   []uint64     // has a bit for each cell whose actor is to receive
	resting []*cellActor // between generations
	visits  uint32       // by workers, so far
	letter  letter
	record  record

	owner int // the worker that had it last, and whose cache its cells are in; under the pool's lock

	mu     sync.Mutex
	posted []delivery
	held   bool // it is queued for a worker, or one has it
}

func newBand(p *population, index, cells int) *band {
	b := &band{
		population: p, index: int32(index),
		cells: make([]cellActor, cells), ready: make([]uint64, (cells+63)/64), resting: make([]*cellActor, cells),
	}
	b.letter.from = b
	return b
}

// visit takes the band's cells some steps further. It returns whether there is more to do.
func (b *band) visit(w *worker) (again bool) {
	b.worker = w
	b.visits++
	w.served = 0
	b.wake()
	b.deliverPosted()
	// Once cells have had operators called, the other bands catch up. Otherwise the middle of this one would run
	// ahead, and then wait for its edge, ring by ring.
	for more := true; more && !b.stopped.Load(); {
		b.sweep()
		more = b.anyReady() && (w.served+len(w.requests) == 0 || len(b.bands) == 1)
	}

	b.letter.message = nil
	w.send(b.population)
	w.yields = b.collector.add(b)
	w.sheets = emptied(w.sheets)
	b.worker = nil
	again = b.anyReady()

	// From here on another worker may have the band.
	b.mu.Lock()
	defer b.mu.Unlock()
	b.held = again || len(b.posted) > 0 || slices.ContainsFunc(b.resting, func(c *cellActor) bool { return b.collector.admits(c.generation) })
	return b.held
}

// wake makes the resting cells ready that may go on.
func (b *band) wake() {
	b.resting = slices.DeleteFunc(b.resting, func(c *cellActor) bool {
		c.woken = b.collector.admits(c.generation)
		if c.woken {
			b.mark(c)
		}
		return c.woken
	})
}

func (b *band) mark(c *cellActor) { b.ready[c.index/64] |= 1 << (c.index % 64) }

func (b *band) anyReady() bool {
	return slices.ContainsFunc(b.ready, func(word uint64) bool { return word != 0 })
}

// sweep has each actor receive that is ready when its turn comes. It serves their calls if those are quick, while
// the cells are still in the processor's cache.
func (b *band) sweep() {
	for i := range b.ready {
		for ahead := ^uint64(0); b.ready[i]&ahead != 0; {
			bit := bits.TrailingZeros64(b.ready[i] & ahead)
			b.ready[i] &^= 1 << bit
			ahead = ^uint64(1) << bit
			b.cells[64*i+bit].receive(ready{})
		}
		if len(b.requests)*b.pace.stageSize >= quickBatch {
			b.serveQuick()
		}
	}
	b.serveQuick()
}

// serveQuick answers the cells' requests, and those that follow from them, unless they are for the pool.
func (b *band) serveQuick() {
	for len(b.requests) > 0 && b.pace.quick.Load() && !b.stopped.Load() {
		batch := b.takeRequests()
		for part := range slices.Chunk(batch, quickBatch) {
			b.answers = slices.Grow(b.answers, len(part))[:len(part)]
			b.pace.timed(part, func() { b.gateway.serve(&b.scratch, part, b.answers) })
			for i := range part {
				b.deliver(part[i].answered(&b.answers[i]))
			}
			b.answers = emptied(b.answers)
		}
		b.served += len(batch)
		b.spare = emptied(batch)
	}
}

// emptied returns a slice for reuse that keeps nothing alive.
func emptied[T any](s []T) []T {
	clear(s)
	return s[:0]
}
