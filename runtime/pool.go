package runtime

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// A pool is the workers of a run. They do two kinds of work: they run bands of
// cells, and they take the cells' operator requests to the gateway in batches.
//
// A round trip to a plugin costs as much as a hundred cell steps, so requests
// wait until a batch is full or no cell can take another step. That gives the
// largest batches possible without a timer. Operators in this process gain nothing by
// waiting, so a worker serves a band's requests at once, while its cells are in the cache.
type pool struct {
	workers, batchSize int
	eager              bool
	mayBeQuick         bool // see quick
	patient            bool // batches stay long, however long they take
	serve              func(*scratch, []request)
	quiet              func() // called when no work is left or under way
	exited             sync.WaitGroup

	// quick says that a worker should serve the requests of its band itself, since sharing them would cost more than it saves.
	quick    atomic.Bool
	callTime atomic.Int64 // the nanoseconds that a call has lately taken

	mu       sync.Mutex
	wake     sync.Cond
	bands    []*band // each at most once
	urgent   []*band // whose requests have just been served, and whose cells are still in the processor's cache
	requests []request
	stepping int // bands being run
	serving  int // batches under way
	longest  int // the most requests that a batch should now have
	closed   bool
}

// batchTime is about how long a batch should take at most. One worker with a long one would leave the others idle.
const batchTime = 25 * time.Millisecond

func newPool(workers, batchSize int, eager bool, serve func(*scratch, []request), quiet func()) *pool {
	p := &pool{workers: workers, batchSize: batchSize, longest: batchSize, eager: eager, serve: serve, quiet: quiet}
	p.wake.L = &p.mu
	return p
}

// start sets the workers going on what has been queued so far.
func (p *pool) start(bands int) {
	p.quick.Store(p.mayBeQuick && p.workers == 1)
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

func (p *pool) schedule(b *band, urgent bool) {
	p.mu.Lock()
	if urgent {
		p.urgent = append(p.urgent, b)
	} else {
		p.bands = append(p.bands, b)
	}
	p.mu.Unlock()
	p.wake.Signal()
}

// work is one worker.
func (p *pool) work(w *worker) {
	var batch []request
	p.mu.Lock()
	defer p.mu.Unlock()
	for !p.closed {
		if n := min(p.due(), p.longest); n > 0 {
			// The latest, which are most likely this worker's own.
			from := len(p.requests) - n
			batch = append(batch, p.requests[from:]...)
			if p.requests = slices.Delete(p.requests, from, from+n); len(p.requests) > 0 {
				p.wake.Signal()
			}
			began := time.Now()
			p.unlocked(&p.serving, func() { p.timed(batch, func() { p.serve(&w.scratch, batch) }) })
			// A short batch's time says little, since much of it may be the round trip.
			if fit := int64(n) * int64(batchTime) / int64(time.Since(began)+1); !p.patient && (fit < int64(n) || fit > int64(p.longest)) {
				p.longest = int(min(max(fit, int64(p.longest/2), 1), int64(p.batchSize)))
			}
			batch = emptied(batch)
		} else if b := p.next(w.id); b != nil {
			again := false
			if p.unlocked(&p.stepping, func() { again = b.visit(w) }); again {
				p.bands = append(p.bands, b)
			}
			made := w.takeRequests()
			p.requests = append(p.requests, made...)
			w.spare = emptied(made)
		} else {
			if p.stepping+p.serving+len(p.requests) == 0 {
				p.quiet()
			}
			p.wake.Wait()
		}
	}
}

// next takes a band that has work, if there is one: for choice one of the worker's own near the head of the queue.
func (p *pool) next(worker int) (b *band) {
	if n := len(p.urgent); n > 0 {
		b, p.urgent = p.urgent[n-1], p.urgent[:n-1]
	} else if len(p.bands) > 0 {
		i := max(slices.IndexFunc(p.bands[:min(len(p.bands), 8)], func(b *band) bool { return b.owner == worker }), 0)
		b, p.bands[i] = p.bands[i], p.bands[0]
		p.bands = p.bands[1:]
	} else {
		return nil
	}
	if b.owner = worker; len(p.urgent)+len(p.bands) > 0 {
		p.wake.Signal()
	}
	return b
}

// due returns how many requests should be served now.
func (p *pool) due() int {
	free := p.workers - p.serving
	share := (len(p.requests) + free - 1) / free
	switch waiting := len(p.bands) + len(p.urgent); {
	case waiting == 0 && p.stepping == 0:
		return min(share, p.batchSize)
	case p.eager && waiting+p.stepping >= free-1:
		return min(len(p.requests), p.batchSize)
	case p.eager:
		return min(share, p.batchSize)
	case len(p.requests) >= p.batchSize && (share >= p.batchSize || waiting+p.stepping >= free-1):
		return p.batchSize // and the other workers will have their own
	}
	return 0
}

// quickBatch is how many quick calls are made at a time.
const quickBatch = 128

// timed serves some requests, and notes whether their calls are quick.
func (p *pool) timed(requests []request, serve func()) {
	const quickCall = 5 * time.Microsecond
	if !p.mayBeQuick || p.workers == 1 {
		serve()
		return
	}
	began := time.Now()
	serve()
	calls := len(requests)
	for i := range requests {
		if s := requests[i].stage; s != nil {
			calls += len(s.scenes) - 1
		}
	}
	// One quick batch among slow ones does not count.
	each := max(int64(time.Since(began))/int64(calls), p.callTime.Load()/2)
	p.callTime.Store(each)
	if quick := each < int64(quickCall); quick != p.quick.Load() {
		p.quick.Store(quick)
	}
}

// unlocked does work without the lock, counted as under way.
func (p *pool) unlocked(underWay *int, work func()) {
	*underWay++
	p.mu.Unlock()
	work()
	p.mu.Lock()
	*underWay--
}
