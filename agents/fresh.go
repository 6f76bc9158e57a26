package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A freshSweep gives each cell turns for some looks of a model, in which all that it sees is up to date.
//
// A fresh value depends on a neighbour's neighbours, whom the cell cannot see. So each cell follows the changes
// around itself, and goes through the turns of its diary in order:
//
//	a neighbour's   derive if stale, attendTurn to show itself, hearOfTurn to learn whether the neighbour has changed
//	its own         beginFreshTurn to see the neighbours, derive if stale, each look, endFreshTurn to tell of a change
//
// Only what a cell shows for a neighbour's looks can be lost, and nothing is delayed.
type freshSweep struct{ first, last operators.Part }

// FreshTurns are a cell's way through a freshSweep.
type freshTurns struct {
	freshSweep
	around  []*Message // by link, each neighbour's state, from which the cell derives its values
	seen    []*Message // what the neighbours have shown for the cell's own turn
	stale   bool       // the cell or a neighbour has changed since its values were derived
	changed bool       // by the turn that is under way
	then    Step       // follows the deriving that is under way
}

func (freshSweep) InStep() bool { return true }

func (p freshSweep) Start(c *Cell) Step {
	play := c.playing()
	if play.turns == nil {
		play.turns = &freshTurns{around: make([]*Message, c.Degree())}
	}
	t := play.turns
	t.freshSweep = p
	t.stale = c.faults != nil && c.faults.Failure > 0 // since it may have been down at the last derivation
	play.diary.fill(c, true)
	c.exchangeSurely(c.nextShow())
	return beginFreshSweep
}

func beginFreshSweep(c *Cell) Step {
	c.play.turns.follow(c)
	return nextFreshTurn(c)
}

// follow notes the states in the received messages.
func (t *freshTurns) follow(c *Cell) {
	for _, m := range c.Received() {
		t.around[c.link(m.From)] = m
	}
}

func nextFreshTurn(c *Cell) Step {
	a, ok := c.play.diary.next()
	switch {
	case !ok:
		return nil
	case a.cell != c.number:
		return derive(c, attendTurn)
	}
	c.inbox.awaitAll()
	return beginFreshTurn
}

// derive renews the cell's values if they are stale, and goes on with a step.
func derive(c *Cell, then Step) Step {
	t := c.play.turns
	if !t.stale || c.faults.down() {
		return then(c)
	}
	t.stale = false
	t.then = then
	c.perform(operators.PartFresh, c.nextSeed(), t.around)
	return takeDerived
}

func takeDerived(c *Cell) Step {
	c.state = c.group.outcome
	return c.play.turns.then(c)
}

func attendTurn(c *Cell) Step {
	c.attend(c.play.diary.current().link, KindState, c.shown())
	return hearOfTurn
}

func hearOfTurn(c *Cell) Step {
	if news := c.Received(); len(news) > 0 && news[0].Fate == Arrives {
		c.play.turns.follow(c)
		c.play.turns.stale = true
	}
	return nextFreshTurn(c)
}

func beginFreshTurn(c *Cell) Step {
	t := c.play.turns
	t.seen = append(t.seen[:0], c.Received()...)
	t.changed = false
	if c.faults.down() {
		return endFreshTurn(c)
	}
	c.part = t.first
	return derive(c, playFreshLook)
}

func playFreshLook(c *Cell) Step {
	c.perform(c.part, c.nextSeed(), c.play.turns.seen)
	return takeFreshLook
}

func takeFreshLook(c *Cell) Step {
	t := c.play.turns
	if outcome := c.group.outcome; !slices.Equal(outcome, c.state) {
		c.state = outcome
		t.stale = true
		t.changed = true
	}
	if c.part == t.last {
		return endFreshTurn(c)
	}
	c.part++
	return derive(c, playFreshLook)
}

func endFreshTurn(c *Cell) Step {
	m := c.silence(KindState)
	if c.play.turns.changed {
		m = new(c.showing(KindState, nil))
	}
	for link := range c.Degree() {
		c.sendSurely(link, m)
	}
	return nextFreshTurn(c)
}
