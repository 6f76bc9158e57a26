package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
)

// A delivery is a message for a cell.
type delivery struct {
	to      *cellActor
	message any
	// slot is one more than the link that a letter's message has come over. For any other message it is one of these.
	slot int
}

const (
	plainSlot  = 0  // the actor is to receive it as it is
	systemSlot = -1 // one of protoactor's own
	stageSlot  = -2 // a stage that has been played, for all of its cells
)

// post hands deliveries to their bands, from any goroutine.
func (p *population) post(deliveries []delivery) {
	for len(deliveries) > 0 {
		b := deliveries[0].to.band
		end := slices.IndexFunc(deliveries, func(d delivery) bool { return d.to.band != b })
		if end < 0 {
			end = len(deliveries)
		}
		b.accept(deliveries[:end])
		deliveries = deliveries[end:]
	}
}

// accept takes deliveries for the band's own cells, and has a worker come.
func (b *band) accept(deliveries []delivery) {
	b.mu.Lock()
	b.posted = append(b.posted, deliveries...)
	idle := !b.held
	b.held = true
	b.mu.Unlock()
	if idle {
		b.pool.schedule(b)
	}
}

func (b *band) deliverPosted() {
	b.mu.Lock()
	posted := b.posted
	b.posted = b.unposted
	b.mu.Unlock()
	for _, d := range posted {
		b.deliver(d)
	}
	b.unposted = emptied(posted)
}

func (b *band) deliver(d delivery) {
	switch d.slot {
	case plainSlot:
		d.to.receive(d.message)
	case systemSlot:
		d.to.invoker.InvokeSystemMessage(d.message)
	case stageSlot:
		d.message.(*stage).leave()
	default:
		if d.to.machine.Put(d.slot-1, d.message.(*agents.Message)) {
			b.mark(d.to)
		}
	}
}
