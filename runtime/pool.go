package runtime

import (
	"math"
	"sync"
)

// A pool is the workers of a run. They do two kinds of work: they empty the
// actors' mailboxes, as protoactor's dispatcher, and they take the cells'
// operator requests to the gateway in batches.
//
// A round trip to a plugin costs as much as a hundred cell steps, so requests
// wait until a batch is full or no cell can take another step. That gives the
// largest batches possible without a timer.
type pool struct {
	workers, batchSize int
	serve              func([]request)
	quiet              func() // called when no work is left or under way
	exited             sync.WaitGroup

	mu        sync.Mutex
	wake      sync.Cond
	mailboxes []func()
	requests  []request
	stepping  int // mailboxes being emptied
	serving   int // batches under way
	closed    bool
}

func newPool(workers, batchSize int, serve func([]request), quiet func()) *pool {
	p := &pool{workers: workers, batchSize: batchSize, serve: serve, quiet: quiet}
	p.wake.L = &p.mu
	return p
}

// start sets the workers going on what has been queued so far.
func (p *pool) start() {
	for range p.workers {
		p.exited.Go(p.work)
	}
}

// close waits until the workers have run out of work and exited.
func (p *pool) close() {
	p.mu.Lock()
	p.closed = true
	p.mu.Unlock()
	p.wake.Broadcast()
	p.exited.Wait()
}

// Schedule implements actor.Dispatcher. It is called on the sender's
// goroutine and must never block. The queue stays bounded, because a mailbox
// is in it at most once.
func (p *pool) Schedule(mailbox func()) {
	p.mu.Lock()
	p.mailboxes = append(p.mailboxes, mailbox)
	p.mu.Unlock()
	p.wake.Signal()
}

// Throughput implements actor.Dispatcher. Cells have no reason to yield.
func (*pool) Throughput() int { return math.MaxInt }

// submit queues a request. It is called from a mailbox, whose worker looks at
// the queue next.
func (p *pool) submit(r request) {
	p.mu.Lock()
	p.requests = append(p.requests, r)
	p.mu.Unlock()
}

// work is one worker. It returns when the pool is closed and has nothing due.
func (p *pool) work() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for {
		n := p.due()
		switch {
		case n > 0:
			batch := p.requests[:n:n]
			p.requests = p.requests[n:]
			if len(p.requests) > 0 {
				p.wake.Signal()
			}
			p.unlocked(&p.serving, func() { p.serve(batch) })
		case len(p.mailboxes) > 0:
			mailbox := p.mailboxes[0]
			p.mailboxes = p.mailboxes[1:]
			p.unlocked(&p.stepping, mailbox)
		case p.closed:
			return
		default:
			p.wake.Wait()
		}
	}
}

// due returns how many requests should be served now.
func (p *pool) due() int {
	if len(p.requests) >= p.batchSize {
		return p.batchSize
	}
	if len(p.mailboxes) > 0 || p.stepping > 0 {
		return 0
	}
	free := p.workers - p.serving // share what there is among them
	return (len(p.requests) + free - 1) / free
}

// unlocked does work without the lock, counted as under way.
func (p *pool) unlocked(underWay *int, work func()) {
	*underWay++
	p.mu.Unlock()
	work()
	p.mu.Lock()
	*underWay--
	if p.stepping+p.serving+len(p.mailboxes)+len(p.requests) == 0 {
		p.quiet()
	}
}
