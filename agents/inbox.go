package agents

import "slices"

// An inbox keeps the messages of neighbours until a step has asked for them, and all that it asked for have come.
// Putting one touches only the first two fields and one slot, since memory is what delivery waits for.
type inbox struct {
	slots   []slot // by link
	missing int32  // of the awaited messages
	free    bool   // the schedule is [Free], under which a state is not awaited

	awaited  []int32    // links, in the order of asking
	received []*Message // what the running step was waiting for
	later    []*Message // that found their slot full
}

// A slot has two places, since a neighbour is seldom more than two messages ahead.
type slot struct {
	places [2]*Message
	// spare is the messages that have come over the link, less those that have been awaited.
	spare int
}

func newInbox(links int) inbox {
	return inbox{slots: make([]slot, links), awaited: make([]int32, 0, links), received: make([]*Message, 0, links)}
}

// put reports whether m is the last of the awaited messages to come.
func (b *inbox) put(link int, m *Message) bool {
	s := &b.slots[link]
	switch {
	case s.places[0] == nil:
		s.places[0] = m
	case s.places[1] == nil:
		s.places[1] = m
	default:
		b.later = append(b.later, m)
	}
	s.spare++
	if s.spare > 0 {
		return false
	}
	b.missing--
	return b.missing == 0
}

func (b *inbox) await(link int) {
	b.awaited = append(b.awaited, int32(link))
	s := &b.slots[link]
	s.spare--
	if s.spare < 0 {
		b.missing++
	}
}

// open makes the awaited messages the received ones. None may be missing.
func (b *inbox) open() {
	received := b.received
	for _, link := range b.awaited {
		places := &b.slots[link].places
		received = append(received, places[0])
		places[0], places[1] = places[1], nil
		if places[0] != nil && len(b.later) > 0 {
			places[1] = b.takeLater(places[0].From)
		}
	}
	b.received = received
	b.awaited = b.awaited[:0]
}

// release lets go of the received messages, whose genomes may be all that keeps them in memory.
func (b *inbox) release() {
	clear(b.received)
	b.received = b.received[:0]
}

// takeLater returns a neighbour's oldest message that found its slot full, or nil.
func (b *inbox) takeLater(from int) *Message {
	i := slices.IndexFunc(b.later, func(m *Message) bool { return m.From == from })
	if i < 0 {
		return nil
	}
	m := b.later[i]
	b.later = slices.Delete(b.later, i, i+1)
	return m
}
