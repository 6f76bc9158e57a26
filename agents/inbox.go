package agents

import "slices"

// An inbox keeps the messages of neighbours that are ahead until a step asks
// for them.
type inbox struct {
	queues   [][]*Message // by link
	awaited  []int        // links, in the order of asking
	arrived  []*Message   // for a prefix of awaited
	received []*Message   // what the running step was waiting for
}

func (b *inbox) put(link int, m *Message) { b.queues[link] = append(b.queues[link], m) }

func (b *inbox) await(link int) { b.awaited = append(b.awaited, link) }

// collect reports whether every awaited message has come, and if so makes
// them the received ones.
func (b *inbox) collect() bool {
	for _, link := range b.awaited[len(b.arrived):] {
		q := b.queues[link]
		if len(q) == 0 {
			return false
		}
		b.arrived = append(b.arrived, q[0])
		b.queues[link] = slices.Delete(q, 0, 1)
	}
	clear(b.received)
	b.received, b.arrived, b.awaited = b.arrived, b.received[:0], b.awaited[:0]
	return true
}
