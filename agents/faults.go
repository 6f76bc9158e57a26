package agents

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// MaxDelay bounds [Faults.Delay], since every message under way is held in memory.
const MaxDelay = 1000

// Faults are simulated, and follow from the seed. None can deadlock a run: a message that
// does not arrive is replaced by word that it will not, as a time-out would give, and is
// then missing from [Cell.Received].
type Faults struct {
	// Loss is the probability that a message is lost.
	Loss float64
	// Delay is the generations that a message takes. A step receives what it would have
	// received that many generations before, and at first nothing.
	Delay int
	// Failure is the probability that a cell fails at the start of a generation. It then
	// sends, receives and evaluates nothing for Downtime generations, or one if that is
	// zero, and rejoins as it was.
	Failure  float64
	Downtime int
}

func (f Faults) check() error {
	switch {
	case !(f.Loss >= 0 && f.Loss <= 1 && f.Failure >= 0 && f.Failure <= 1):
		return fmt.Errorf("loss and failure are probabilities from 0 to 1, not %v and %v", f.Loss, f.Failure)
	case f.Delay < 0 || f.Delay > MaxDelay:
		return fmt.Errorf("the delay is from 0 to %d generations, not %d", MaxDelay, f.Delay)
	case f.Downtime < 0:
		return fmt.Errorf("the downtime is from 0 generations up, not %d", f.Downtime)
	}
	return nil
}

// A Fate says whether a message arrives.
type Fate uint8

// The fates of a message.
const (
	Arrives Fate = iota
	Lost         // on the link
	Unsent       // since its sender is down, or since nothing has been under way for long enough
)

// A faulty applies faults at one cell. A nil one has none.
//
// A cell that is down still goes through its protocols, with nothing heard and no operator
// called, because only they know which messages its neighbours will wait for. What they did to
// it is then undone.
type faulty struct {
	Faults
	source operators.Source

	downtime int      // generations until it rejoins, this one included
	kept     snapshot // as it was when it failed

	underWay []map[Slot]*Message // by generation, up to this one
}

// A Slot identifies a message among those of a cell and generation.
//
// Deprecated: It is plumbing between this package and the runtime. Use a runtime.Checkpoint.
type Slot struct {
	Stream uint64 // the last key of the protocol's random stream
	Kind   string
	Link   int // or -1 for all
	Nth    int
}

const everyLink = -1

func (f *faulty) down() bool { return f != nil && f.downtime > 0 }

// begin starts a generation other than 0.
func (f *faulty) begin(c *Cell) {
	if f == nil {
		return
	}
	f.source.Seed(c.plan.seed, uint64(c.number), uint64(c.generation), faultStream)
	fails := unit(&f.source) < f.Failure
	f.downtime = max(f.downtime-1, 0)
	if fails && f.downtime == 0 {
		f.downtime = max(f.Downtime, 1)
		f.kept = c.snapshot()
	}
	if f.Delay > 0 {
		f.underWay = append(f.underWay[max(len(f.underWay)-f.Delay, 0):], make(map[Slot]*Message))
	}
}

// end ends a generation.
func (f *faulty) end(c *Cell) {
	if f.down() {
		c.restore(f.kept)
	}
}

// post returns what is sent now in place of a protocol's message.
func (f *faulty) post(stream uint64, link int, m *Message) *Message {
	if f == nil {
		return m
	}
	s := Slot{stream, m.Kind, link, 0}
	for f.Delay > 0 && f.underWay[len(f.underWay)-1][s] != nil {
		s.Nth++
	}
	return f.exchange(s, m)
}

// state is post for a cell's state, before its turns in a sweep or after one.
func (f *faulty) state(stage int, after bool, m *Message) *Message {
	if f == nil {
		return m
	}
	// The first stands for both, in case the cell gets no turn.
	late := f.exchange(Slot{uint64(stage), KindState, everyLink, 1}, m)
	if after {
		return late
	}
	return f.exchange(Slot{uint64(stage), KindState, everyLink, 0}, m)
}

// exchange puts a message under way, and returns the one that is due in its Slot.
func (f *faulty) exchange(s Slot, m *Message) *Message {
	switch {
	case f.down():
	case f.Delay == 0:
		return m
	default:
		f.underWay[len(f.underWay)-1][s] = m
		if due := f.underWay[0][s]; due != nil && len(f.underWay) > f.Delay {
			return due
		}
	}
	return &Message{From: m.From, Kind: m.Kind, Fate: Unsent}
}

// lose returns what comes out at the other end of a link. F must not be nil.
func (f *faulty) lose(m *Message) *Message {
	if unit(&f.source) >= f.Loss || m.Fate != Arrives {
		return m
	}
	return &Message{From: m.From, Kind: m.Kind, Fate: Lost}
}

// heard removes the messages that the cell does not get.
func (f *faulty) heard(messages []*Message) []*Message {
	return slices.DeleteFunc(messages, func(m *Message) bool { return m == nil || m.Fate != Arrives || f.down() })
}
