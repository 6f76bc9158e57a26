package runtime

import (
	"runtime"
	"slices"
	"sync"
)

// A pool is the workers of a run. They do two kinds of work: they visit bands of
// cells, and they take the cells' operator requests to the gateway in batches.
//
// A round trip to a plugin costs as much as some hundred cell steps, so requests
// wait until a batch is full or no cell can take another step. That gives the
// largest batches possible without a timer. Operators in this process gain nothing by
// waiting, so they are called at once, and if they are quick by the worker that has the band.
type pool struct {
	workers int
	pace    *pace
	serve   func(*scratch, []request)
	quiet   func() // called when no work is left or under way
	exited  sync.WaitGroup

	mu       sync.Mutex
	wake     sync.Cond
	bands    []*band // each at most once
	requests []request
	stepping int // bands being visited
	serving  int // batches under way
	closed   bool
}

func newPool(workers int, pace *pace, serve func(*scratch, []request), quiet func()) *pool {
	p := &pool{workers: workers, pace: pace, serve: serve, quiet: quiet}
	p.wake.L = &p.mu
	return p
}

// start sets the workers going on what has been queued so far.
func (p *pool) start(bands int) {
	for id := range p.workers {
		p.exited.Go(func() { p.work(&worker{id: id, outboxes: make([][]delivery, bands)}) })
	}
}

// close waits until the workers have finished what they are doing, and exited.
func (p *pool) close() {
	p.mu.Lock()
	p.closed = true
	p.mu.Unlock()
	p.wake.Broadcast()
	p.exited.Wait()
}

func (p *pool) schedule(b *band) {
	p.mu.Lock()
	p.bands = append(p.bands, b)
	p.mu.Unlock()
	p.wake.Signal()
}

// work is one worker.
func (p *pool) work(w *worker) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for !p.closed {
		if p.serveBatch(w) || p.visitBand(w) {
			continue
		}
		if p.stepping+p.serving+len(p.requests) == 0 {
			p.quiet()
		}
		p.wake.Wait()
	}
}

// serveBatch reports whether one was due.
func (p *pool) serveBatch(w *worker) bool {
	n := min(p.due(), p.pace.longest())
	if n == 0 {
		return false
	}
	// The latest, which are most likely this worker's own.
	from := len(p.requests) - n
	w.spare = append(w.spare, p.requests[from:]...)
	p.requests = slices.Delete(p.requests, from, from+n)
	if len(p.requests) > 0 {
		p.wake.Signal()
	}
	p.unlocked(&p.serving, func() { p.serve(&w.scratch, w.spare) })
	w.spare = emptied(w.spare)
	return true
}

// visitBand reports whether one had work.
func (p *pool) visitBand(w *worker) bool {
	if len(p.bands) == 0 {
		return false
	}
	b := p.next(w.id)
	b.owner = w.id
	if len(p.bands) > 0 {
		p.wake.Signal()
	}
	again := false
	p.unlocked(&p.stepping, func() {
		again = b.visit(w)
		// The observer would otherwise get a processor only once cells had run so far ahead that all of them rested.
		if w.yields && p.workers > 1 {
			runtime.Gosched()
		}
	})
	if again {
		p.bands = append(p.bands, b)
	}
	made := w.takeRequests()
	p.requests = append(p.requests, made...)
	w.spare = emptied(made)
	return true
}

// next takes a band from the queue: for choice one of the worker's own near its head.
func (p *pool) next(worker int) *band {
	const near = 8
	head := p.bands[:min(len(p.bands), near)]
	i := max(slices.IndexFunc(head, func(b *band) bool { return b.owner == worker }), 0)
	b := head[i]
	copy(head[1:], head[:i])
	p.bands = p.bands[1:]
	return b
}

// due returns how many requests should be served now.
func (p *pool) due() int {
	free, full := p.workers-p.serving, p.pace.batchSize
	share := (len(p.requests) + free - 1) / free
	waiting := len(p.bands)
	othersHaveWork := waiting+p.stepping >= free-1
	switch {
	case waiting == 0 && p.stepping == 0:
		return share
	case p.pace.eager && othersHaveWork:
		return len(p.requests)
	case p.pace.eager:
		return share
	case len(p.requests) >= full && (share >= full || othersHaveWork):
		return full
	}
	return 0
}

// unlocked does work without the lock, counted as under way.
func (p *pool) unlocked(underWay *int, work func()) {
	*underWay++
	p.mu.Unlock()
	work()
	p.mu.Lock()
	*underWay--
}
