package agents

import "slices"

// An inbox keeps the messages of neighbours that are ahead until a step asks
// for them.
type inbox struct {
	// A neighbour is seldom more than two messages ahead, so each link has two places, and later holds the rest.
	early [][2]*Message
	later []*Message

	awaited  []int32    // links, in the order of asking
	arrived  int        // of those
	received []*Message // what the running step was waiting for, until the next gather
}

func newInbox(links int) inbox {
	return inbox{early: make([][2]*Message, links), awaited: make([]int32, 0, links), received: make([]*Message, 0, links)}
}

func (b *inbox) put(link int, m *Message) {
	switch places := &b.early[link]; {
	case places[0] == nil:
		places[0] = m
	case places[1] == nil:
		places[1] = m
	default:
		b.later = append(b.later, m)
	}
}

// take returns the oldest message on a link, which must have one.
func (b *inbox) take(link int32) *Message {
	places := &b.early[link]
	m := places[0]
	places[0], places[1] = places[1], nil
	if places[0] == nil || len(b.later) == 0 {
		return m
	}
	if i := slices.IndexFunc(b.later, func(other *Message) bool { return other.From == m.From }); i >= 0 {
		places[1] = b.later[i]
		b.later = slices.Delete(b.later, i, i+1)
	}
	return m
}

func (b *inbox) await(link int) { b.awaited = append(b.awaited, int32(link)) }

// waitsFor reports whether the first awaited message that was missing is that of a link.
func (b *inbox) waitsFor(link int) bool {
	return b.arrived < len(b.awaited) && int(b.awaited[b.arrived]) == link
}

// gather moves awaited messages to the received ones, in order, and reports whether all have come.
func (b *inbox) gather() bool {
	if b.arrived == 0 {
		clear(b.received)
		b.received = b.received[:0]
	}
	for ; b.arrived < len(b.awaited); b.arrived++ {
		link := b.awaited[b.arrived]
		if b.early[link][0] == nil {
			return false
		}
		b.received = append(b.received, b.take(link))
	}
	return true
}

// open ends a wait whose messages have all been gathered.
func (b *inbox) open() {
	b.awaited = b.awaited[:0]
	b.arrived = 0
}
