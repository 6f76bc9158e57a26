package runtime

import (
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/agents"
)

// A band is a few hundred cells that lie together, and that one worker at a time has. Their
// mailboxes share one queue, so a message within a band takes no lock and wakes nobody. What
// leaves the band is handed on in bulk.
type band struct {
	*population

	// These belong to the worker that has the band.
	letter   letter
	queue    []delivery
	outgoing []delivery // to cells of other bands
	abroad   []export   // to cells of other hosts
	requests []request
	sheets   []sheet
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
	// slot is one more than the link that a letter's message has come over. It is zero for a message
	// that the actor is to receive as it is, and systemSlot for one of protoactor's own.
	slot int
}

const systemSlot = -1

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
	sheets       []sheet
	requests     []request
}

// run takes the band's cells as far as they can go. It returns whether more has come meanwhile.
func (b *band) run(w *buffers) (again bool) {
	b.queue, b.outgoing, b.sheets, b.requests = w.queue, w.outgoing, w.sheets, w.requests
	b.mu.Lock()
	b.queue = append(b.queue, b.posted...)
	b.posted = emptied(b.posted)
	b.mu.Unlock()
	b.resting = slices.DeleteFunc(b.resting, func(c *cellActor) bool {
		if !b.collector.admits(c.generation) {
			return false
		}
		b.queue = append(b.queue, delivery{to: c, message: resume{}})
		return true
	})

	for len(b.queue) > 0 && !b.stopped.Load() {
		due := b.queue
		b.queue = w.spare
		for unread := due; len(unread) > 0; {
			unread = deliverAll(unread)
		}
		w.spare = emptied(due)
	}

	b.letter.message = nil
	b.post(b.outgoing, false)
	if len(b.abroad) > 0 {
		b.export(b.abroad)
	}
	b.collector.add(b)
	w.queue, w.outgoing, w.sheets, w.requests = emptied(b.queue), emptied(b.outgoing), emptied(b.sheets), b.requests
	b.queue, b.outgoing, b.sheets, b.requests, b.abroad = nil, nil, nil, nil, emptied(b.abroad)

	// From here on another worker may have the band.
	b.mu.Lock()
	defer b.mu.Unlock()
	b.held = len(b.posted) > 0 || slices.ContainsFunc(b.resting, func(c *cellActor) bool { return b.collector.admits(c.generation) })
	return b.held
}

// deliverAll returns the deliveries after one whose cell panicked. Protoactor would restart that actor without
// its state, and leave the neighbours waiting for ever.
func deliverAll(due []delivery) (unread []delivery) {
	at := 0
	defer func() {
		if v := recover(); v != nil {
			due[at].to.recovered(v)
			unread = due[at+1:]
		}
	}()
	for ; at < len(due); at++ {
		due[at].deliver()
	}
	return nil
}

func (d *delivery) deliver() {
	switch {
	case d.slot == 0:
		d.to.invoker.InvokeUserMessage(d.message)
	case d.slot == systemSlot:
		d.to.invoker.InvokeSystemMessage(d.message)
	case d.to.machine.Put(d.slot-1, d.message.(*agents.Message)):
		d.to.invoker.InvokeUserMessage(ready{})
	}
}

// emptied returns a slice for reuse that keeps nothing alive.
func emptied[T any](s []T) []T {
	clear(s)
	return s[:0]
}
