package runtime

import (
	"fmt"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
)

// A band is a few hundred cells that lie together, and that one worker at a time has. Their
// mailboxes share one queue, so a message within a band takes no lock and wakes nobody. What
// leaves the band is handed on in bulk.
type band struct {
	*population

	// These belong to the worker that has the band.
	queue    []delivery
	outgoing []delivery // to cells of other bands
	abroad   []export   // to cells of other hosts
	requests []request
	reports  []filed
	resting  []*cellActor // between generations
	record   record

	worker int // that had it last, and whose cache its cells are in; under the pool's lock

	mu     sync.Mutex
	posted []delivery
	held   bool // it is queued for a worker, or one has it
}

// A delivery is a message for a cell.
type delivery struct {
	to      *cellActor
	message any
}

// A mailbox is a cell's place in its band's queue. It implements [actor.Mailbox]. Messages go into
// the queue directly, since finding the mailbox anew from a PID each time is a twentieth of a run.
type mailbox cellActor

func (m *mailbox) PostUserMessage(message any) {
	m.band.queue = append(m.band.queue, delivery{(*cellActor)(m), message})
}

// PostSystemMessage acts at once, since actors start and stop only while no worker runs.
func (m *mailbox) PostSystemMessage(message any) { m.invoker.InvokeSystemMessage(message) }

func (m *mailbox) RegisterHandlers(invoker actor.MessageInvoker, _ actor.Dispatcher) {
	m.invoker = invoker
}

func (*mailbox) Start() {}

func (*mailbox) UserMessageCount() int { return 0 }

func (b *band) send(to int, m *agents.Message) {
	switch a := b.addresses[to]; {
	case a.band == b:
		b.queue = append(b.queue, delivery{a.cell, m})
	case a.band != nil:
		b.outgoing = append(b.outgoing, delivery{a.cell, m})
	default:
		b.abroad = append(b.abroad, export{to, m})
	}
}

// post hands deliveries to their bands, from any goroutine. Urgent bands go before others.
func (p *population) post(deliveries []delivery, urgent bool) {
	for len(deliveries) > 0 {
		b := deliveries[0].to.band
		end := slices.IndexFunc(deliveries, func(d delivery) bool { return d.to.band != b })
		if end < 0 {
			end = len(deliveries)
		}
		b.accept(deliveries[:end], urgent)
		deliveries = deliveries[end:]
	}
}

// accept takes deliveries for the band's own cells, and has a worker come.
func (b *band) accept(deliveries []delivery, urgent bool) {
	b.mu.Lock()
	b.posted = append(b.posted, deliveries...)
	idle := !b.held
	b.held = true
	b.mu.Unlock()
	if idle {
		b.pool.schedule(b, urgent)
	}
}

// buffers are a worker's, and are lent to the band that it has. A million cells could not each keep their own.
type buffers struct {
	queue, spare []delivery
	outgoing     []delivery
	reports      []filed
	requests     []request
}

// run takes the band's cells as far as they can go. It returns whether more has come meanwhile.
func (b *band) run(w *buffers) (again bool) {
	b.queue, b.outgoing, b.reports, b.requests = w.queue, w.outgoing, w.reports, w.requests
	b.mu.Lock()
	b.queue = append(b.queue, b.posted...)
	b.posted = emptied(b.posted)
	b.mu.Unlock()
	b.resting = slices.DeleteFunc(b.resting, func(c *cellActor) bool {
		if !b.collector.admits(c.generation) {
			return false
		}
		b.queue = append(b.queue, delivery{c, resume{}})
		return true
	})

	for len(b.queue) > 0 && !b.stopped.Load() {
		letters := b.queue
		b.queue = w.spare
		for unread := letters; len(unread) > 0; {
			unread = b.deliver(unread)
		}
		w.spare = emptied(letters)
	}

	b.post(b.outgoing, false)
	if len(b.abroad) > 0 {
		b.export(b.abroad)
	}
	b.collector.add(b)
	w.queue, w.outgoing, w.reports, w.requests = emptied(b.queue), emptied(b.outgoing), emptied(b.reports), b.requests
	b.queue, b.outgoing, b.reports, b.requests, b.abroad = nil, nil, nil, nil, emptied(b.abroad)

	// From here on another worker may have the band.
	b.mu.Lock()
	defer b.mu.Unlock()
	b.held = len(b.posted) > 0 || slices.ContainsFunc(b.resting, func(c *cellActor) bool { return b.collector.admits(c.generation) })
	return b.held
}

// deliver returns the letters after one whose cell panicked. Protoactor would restart that actor without
// its state, and leave the neighbours waiting for ever.
func (b *band) deliver(letters []delivery) (unread []delivery) {
	at := 0
	defer func() {
		if v := recover(); v != nil {
			letters[at].to.fail(fmt.Errorf("a protocol panicked: %v\n%s", v, debug.Stack()))
			unread = letters[at+1:]
		}
	}()
	for ; at < len(letters); at++ {
		letters[at].to.invoker.InvokeUserMessage(letters[at].message)
	}
	return nil
}

// emptied returns a slice for reuse that keeps nothing alive.
func emptied[T any](s []T) []T {
	clear(s)
	return s[:0]
}
