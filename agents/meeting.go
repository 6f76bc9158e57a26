package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// The kinds of a meeting's messages.
const (
	kindMeet = "meet" // lends a guest's state to the cell whose turn it is
	kindPart = "part" // gives it back
)

// A meeting gives each cell turns in which a part of the model changes it together with its guests. A guest lends its
// whole state, and does nothing until that has come back. So the outcome is that of one thread taking the turns in order.
// Under [Sync] and [Free] that order is drawn anew for each generation.
//
// A guest that is down, or whose loan is lost, is left out and keeps its state. A loan is always given back, as
// if that message were repeated until it arrived, and neither message is delayed. So no fault can copy a state or drop one.
type meeting struct {
	part operators.Part
	kind operators.RuleKind
}

func (meeting) InStep() bool { return true }

func (p meeting) Start(c *Cell) Step {
	c.part = p.part
	c.playing().kind = p.kind
	c.play.hold = holdMeeting
	c.play.then = nil
	c.play.diary.fill(c, p.kind == operators.RuleGathering)
	return nextMeeting(c)
}

func nextMeeting(c *Cell) Step {
	a, ok := c.play.diary.next()
	switch {
	case !ok:
		return c.play.then
	case a.cell != c.number:
		c.attend(a.link, kindMeet, c.state)
		return rejoin
	}
	first, end := a.links(c)
	for link := first; link < end; link++ {
		c.Await(link)
	}
	return c.play.hold
}

// attend sends a state, and any individual, for a neighbour's turn, without a delay, and awaits the end of that turn.
func (c *Cell) attend(link int, kind string, state operators.Values) {
	m := &Message{From: c.number, Kind: kind, State: state}
	switch {
	case c.faults.down():
		m = c.silence(kind)
	case c.Score != nil:
		m.Agents = []Agent{c.Agent()}
	}
	c.send(link, m)
	c.Await(link)
}

// silence returns the word that no message will come.
func (c *Cell) silence(kind string) *Message {
	return &Message{From: c.number, Kind: kind, Fate: Unsent}
}

func rejoin(c *Cell) Step {
	for _, m := range c.Received() {
		c.state = m.State
	}
	return nextMeeting(c)
}

func holdMeeting(c *Cell) Step {
	guests := c.Received()
	switch kind := c.play.kind; {
	case c.faults.down(), len(guests) == 0 && kind != operators.RuleGathering:
		return dismiss(c, nil, nil)
	case kind == operators.RuleContest && slices.Equal(c.state, guests[0].State):
		return dismiss(c, []int{guests[0].From}, c.state)
	}
	c.play.guests = c.play.guests[:0]
	for _, m := range guests {
		c.play.guests = append(c.play.guests, m.From)
	}
	c.perform(c.part, c.nextSeed(), guests)
	return endMeeting
}

func endMeeting(c *Cell) Step {
	own, others := c.plan.fields.Cut(c.group.outcome, len(c.plan.fields))
	c.state = own
	return dismiss(c, c.play.guests, others)
}

// dismiss gives each guest that has come its state, and lets the others go on as they are.
func dismiss(c *Cell, guests []int, states operators.Values) Step {
	first, end := c.play.diary.current().links(c)
	for link := first; link < end; link++ {
		if len(guests) == 0 || guests[0] != c.neighbour(link) {
			c.sendSurely(link, c.silence(kindPart))
			continue
		}
		m := &Message{From: c.number, Kind: kindPart}
		m.State, states = c.plan.fields.Cut(states, len(c.plan.fields))
		guests = guests[1:]
		c.sendSurely(link, m)
	}
	return nextMeeting(c)
}
