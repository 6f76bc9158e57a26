package agents

import "slices"

// An inbox keeps the messages of neighbours until a step has asked for them, and all that it asked for have come.
// Putting one touches only the first two fields and one link, since memory is what delivery waits for.
type inbox struct {
	links   []link
	missing int32 // of the awaited messages
	free    bool  // the schedule is [Free], under which a state is not awaited

	awaitsAll bool       // a message over every link, before those of awaited
	awaited   []int32    // links, in the order of asking
	later     []*Message // that found both places of their link taken
}

// A link has places for two messages, since a neighbour is seldom further ahead.
type link struct {
	places [2]*Message
	// spare is the messages that have come over the link, less those that have been awaited.
	spare     int32
	neighbour int32 // its cell number
}

// put reports whether m is the last of the awaited messages to come.
func (b *inbox) put(over int, m *Message) bool {
	l := &b.links[over]
	switch {
	case l.places[0] == nil:
		l.places[0] = m
	case l.places[1] == nil:
		l.places[1] = m
	default:
		b.later = append(b.later, m)
	}
	l.spare++
	if l.spare > 0 {
		return false
	}
	b.missing--
	return b.missing == 0
}

func (b *inbox) await(over int) {
	b.awaited = append(b.awaited, int32(over))
	b.missing += b.links[over].await()
}

// awaitAll is await for each link in turn.
func (b *inbox) awaitAll() {
	if b.awaits() {
		for over := range b.links {
			b.await(over)
		}
		return
	}
	b.awaitsAll = true
	var missing int32
	for i := range b.links {
		missing += b.links[i].await()
	}
	b.missing += missing
}

// await returns 1 if the message is still to come, and otherwise 0.
func (l *link) await() (missing int32) {
	l.spare--
	if l.spare < 0 {
		missing = 1
	}
	return missing
}

func (b *inbox) awaits() bool { return b.awaitsAll || len(b.awaited) > 0 }

// open appends the awaited messages to a list. None may be missing.
func (b *inbox) open(received []*Message) []*Message {
	if b.awaitsAll {
		for i := range b.links {
			received = append(received, b.links[i].take())
		}
		b.awaitsAll = false
	}
	for _, over := range b.awaited {
		if len(b.later) > 0 {
			b.refill()
		}
		received = append(received, b.links[over].take())
	}
	b.awaited = b.awaited[:0]
	if len(b.later) > 0 {
		b.refill()
	}
	return received
}

func (l *link) take() *Message {
	m := l.places[0]
	l.places = [2]*Message{l.places[1], nil}
	return m
}

// refill moves the oldest of the later messages to the places that have become free.
func (b *inbox) refill() {
	b.later = slices.DeleteFunc(b.later, func(m *Message) bool {
		over, _ := b.linkTo(m.From)
		l := &b.links[over]
		if l.places[1] != nil {
			return false
		}
		l.places[1] = m
		return true
	})
}

func (b *inbox) linkTo(neighbour int) (over int, ok bool) {
	return slices.BinarySearchFunc(b.links, neighbour, func(l link, cell int) int { return int(l.neighbour) - cell })
}
