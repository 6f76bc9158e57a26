package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A freshSweep gives each cell turns for some looks of a model, in which all that it sees is up to date.
//
// A fresh value depends on a neighbour's neighbours, whom the cell cannot see. So each neighbour follows the changes
// around itself, derives its values anew if it must, and only then shows itself for the turn. It waits to hear
// whether the turn has changed the cell. Messages can be lost, but only the first exchange is delayed.
type freshSweep struct{ first, last operators.Part }

// FreshTurns are a cell's way through a freshSweep.
type freshTurns struct {
	freshSweep
	view    []*Message // by link, what each neighbour last showed
	stale   bool       // the cell or a neighbour has changed since its values were derived
	changed bool       // by the turn that is under way
	then    Step       // follows the deriving that is under way
}

func (freshSweep) InStep() bool { return true }

func (p freshSweep) Start(c *Cell) Step {
	play := c.playing()
	if play.sweep == nil {
		play.sweep = &freshTurns{view: make([]*Message, c.Degree())}
	}
	*play.sweep = freshTurns{freshSweep: p, view: play.sweep.view}
	clear(play.sweep.view)
	play.diary.fill(c, true)
	c.showState()
	return beginFreshSweep
}

func beginFreshSweep(c *Cell) Step {
	c.play.sweep.see(c)
	return nextFreshTurn(c)
}

// see notes what the received messages show.
func (t *freshTurns) see(c *Cell) {
	for _, m := range c.Received() {
		t.view[c.link(m.From)] = m
	}
}

func nextFreshTurn(c *Cell) Step {
	a, ok := c.play.diary.next()
	switch {
	case !ok:
		return nil
	case a.cell != c.site.Cell:
		return refresh(c, attendTurn)
	}
	for link := range c.Degree() {
		c.Await(link)
	}
	return beginFreshTurn
}

// refresh derives the cell's values if they are stale, and goes on with a step.
func refresh(c *Cell, then Step) Step {
	t := c.play.sweep
	if !t.stale || c.faults.down() {
		return then(c)
	}
	t.stale = false
	t.then = then
	c.perform(operators.PartFresh, t.view)
	return takeFresh
}

func takeFresh(c *Cell) Step {
	c.state = c.calls.reply.Outcome
	return c.play.sweep.then(c)
}

func attendTurn(c *Cell) Step {
	c.lend(c.play.diary.current().link, KindState, c.plan.fields.Shown(c.state))
	return hearOfTurn
}

func hearOfTurn(c *Cell) Step {
	if news := c.Received(); len(news) > 0 && news[0].Fate == Arrives {
		c.play.sweep.see(c)
		c.play.sweep.stale = true
	}
	return nextFreshTurn(c)
}

func beginFreshTurn(c *Cell) Step {
	t := c.play.sweep
	clear(t.view)
	t.see(c)
	t.changed = false
	if c.faults.down() {
		return endFreshTurn(c)
	}
	c.play.part = t.first
	return refresh(c, playFreshLook)
}

func playFreshLook(c *Cell) Step {
	c.perform(c.play.part, c.play.sweep.view)
	return takeFreshLook
}

func takeFreshLook(c *Cell) Step {
	t := c.play.sweep
	if outcome := c.calls.reply.Outcome; !slices.Equal(outcome, c.state) {
		c.state = outcome
		t.stale = true
		t.changed = true
	}
	if c.play.part == t.last {
		return endFreshTurn(c)
	}
	c.play.part++
	return refresh(c, playFreshLook)
}

func endFreshTurn(c *Cell) Step {
	m := c.silence(KindState)
	if c.play.sweep.changed {
		m = new(c.showing(KindState, nil))
	}
	for link := range c.Degree() {
		c.send(link, m)
	}
	return nextFreshTurn(c)
}
