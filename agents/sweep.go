package agents

import "slices"

// KindState is the kind of the message that shows a cell to its neighbours between turns.
const KindState = "state"

// A sweep has each cell speak some protocols in its turns.
//
// Nobody hands out the turns. A cell sends its state to a neighbour exactly when that
// neighbour will read it before it changes, and so waits only for neighbours whose turn
// comes before its own. The outcome is that of one thread taking the turns in order.
type sweep struct {
	protocols []Protocol
	first     int // the index of protocols[0] in the algorithm
}

// Turns are what a cell keeps from one turn to the next.
type turns struct {
	current *turn      // nil between turns
	view    []*Message // by link, what each neighbour last showed
	shared  []Agent    // that it shows after its own
	shown   bool       // it has shown itself since it started
}

func (c *Cell) inTurn() bool { return c.turns != nil && c.turns.current != nil }

// A turn is a cell's progress through a sweep.
type turn struct {
	sweep
	moments []moment
	taken   int  // turns that are over
	begun   int  // protocols of this turn
	next    Step // of the protocol being spoken
	looks   bool // the previous step was an exchange
}

// Start implements [Protocol].
func (s sweep) Start(c *Cell) Step {
	t := &turn{sweep: s, moments: c.plan.schedule.turns(nil, c.plan.seed, c.number, c.generation)}
	if c.plan.schedule != Free || !c.turns.shown {
		t.show(c)
	}
	return t.wait(c)
}

// meanwhile reports whether a neighbour takes a turn between the cell's last and its next.
func (t *turn) meanwhile(c *Cell, link int) bool {
	var buf [8]moment
	return slices.ContainsFunc(c.plan.schedule.turns(buf[:0], c.plan.seed, c.neighbour(link), c.generation), func(m moment) bool {
		return (t.taken == 0 || t.moments[t.taken-1].compare(m) < 0) && (t.taken == len(t.moments) || m.compare(t.moments[t.taken]) < 0)
	})
}

func (t *turn) show(c *Cell) {
	c.turns.shown = true
	m := new(c.showing(KindState, append([]Agent{c.Agent()}, c.turns.shared...)))
	c.guard.watch(m, sent)
	m = c.faults.state(t.first, t.taken > 0, m)
	for link := range c.Degree() {
		if c.plan.schedule == Free || t.meanwhile(c, link) {
			c.send(link, m)
		}
	}
}

func (t *turn) wait(c *Cell) Step {
	if t.taken == len(t.moments) {
		return nil
	}
	for link := range c.Degree() {
		if c.plan.schedule != Free && (t.taken == 0 || t.meanwhile(c, link)) {
			c.turns.view[link] = nil
			c.Await(link)
		}
	}
	return t.begin
}

func (t *turn) begin(c *Cell) Step {
	for _, m := range c.Received() {
		c.turns.view[c.link(m.From)] = m
	}
	c.turns.current = t
	t.begun = 0
	return t.speak
}

// speak takes one step of the protocols, or ends the turn.
func (t *turn) speak(c *Cell) Step {
	if t.next == nil {
		if t.begun == len(t.protocols) {
			c.turns.current = nil
			t.taken++
			t.show(c)
			return t.wait(c)
		}
		c.reseed(uint64(t.first+t.begun) | uint64(t.taken)<<32)
		t.next = t.protocols[t.begun].Start
		t.begun++
	}
	if t.looks {
		c.group.received = c.faults.heard(append(c.group.received, c.turns.view...))
	}
	t.looks = false
	t.next = t.next(c)
	return t.speak
}
