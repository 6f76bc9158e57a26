package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Model is the protocols of an operator of the kind model, which is chosen for [RoleModel]. Cells have no individual.
//
// Under a schedule of turns, a cell's turn has all of the looks that follow one another in the model. A meeting or a
// gathering is spoken once every cell has had those turns.
type Model struct {
	// Spec describes the operator.
	Spec operators.Spec
	// Stale has a cell derive its fresh values only in its own turns, so that its neighbours see them as they were then.
	// That is always so under [Free], and makes no difference under [Sync].
	Stale bool
	// Delayed is for a run whose messages are delayed. A look in a turn then sees what was shown generations ago, and so
	// fresh values are derived only between sweeps.
	Delayed bool
}

// Algorithm returns the model's for a run that has the given schedule.
func (m Model) Algorithm(s Schedule) Algorithm {
	a := Algorithm{First: opening{m.Spec}, Roles: []operators.Role{{Name: RoleModel, Kind: operators.KindModel}}}
	rules := m.Spec.Model.Rules
	inTurns := s.hasTurns()
	for i, kind := range rules {
		part := operators.Part(i)
		var p Protocol = look(part)
		if kind != operators.RuleLook {
			p = meeting{part, kind}
		}
		switch {
		case !m.Spec.Model.Fresh:
			a.Protocols = append(a.Protocols, p)
		case inTurns && (m.Stale || s == Free):
			a.Protocols = append(a.Protocols, look(operators.PartFresh), p)
		case !inTurns || m.Delayed || kind != operators.RuleLook:
			a.Protocols = append(a.Protocols, p, derivation{})
		case i == 0 || rules[i-1] != operators.RuleLook: // and its sweep has the looks that follow it too
			a.Protocols = append(a.Protocols, freshSweep{part, lastLook(rules, part)}, derivation{})
		}
	}
	return a
}

// lastLook returns the last of the looks that follow one another from a first.
func lastLook(rules []operators.RuleKind, first operators.Part) operators.Part {
	last := first
	for int(last+1) < len(rules) && rules[last+1] == operators.RuleLook {
		last++
	}
	return last
}

// An opening is generation 0 of a model, in which cells that have been given their states derive their fresh values.
type opening struct{ spec operators.Spec }

func (p opening) Declare() Declaration {
	rules := p.spec.Model.Rules
	return Declaration{
		Fields:   p.spec.Fields,
		Messages: []string{kindShow, KindState, kindMeet, kindPart},
		FarEnds:  slices.Contains(rules, operators.RuleMeeting) || slices.Contains(rules, operators.RuleContest),
	}
}

func (p opening) Start(c *Cell) Step {
	if !p.spec.Model.Fresh {
		return nil
	}
	return derivation{}.Start(c)
}

// A play is what a cell keeps while it holds meetings, or takes turns with fresh values. Their steps are plain
// functions, which find their settings here, so that none is allocated.
type play struct {
	farEnds []FarEnd           // as in its [Site]
	kind    operators.RuleKind // of the part that is being spoken, in a meeting
	guests  []int              // the numbers of those that have come to it
	diary   diary
	hold    Step        // is the cell's own turn in a sweep of meetings, once its guests have come
	then    Step        // follows that sweep
	turns   *freshTurns // nil until they are needed
}

func (c *Cell) playing() *play {
	if c.play == nil {
		c.play = new(play)
	}
	return c.play
}

// perform shows a part of the model the cell and the senders of some messages.
// The next step finds the model's answer in c.group.outcome.
func (c *Cell) perform(part operators.Part, seed uint64, others []*Message) {
	c.waiting = true
	c.driver.Perform(part, seed, c.state, others)
}

// A display is the two messages in which a model's cell shows itself, by turns. A neighbour is done with one
// before it next shows itself, and the cell waits for that before it comes back to the same message.
type display [2]Message

// nextShow returns the message by which a model's cell shows itself to all of its neighbours.
func (c *Cell) nextShow() *Message {
	if c.display == nil {
		return new(c.showing(kindShow, nil))
	}
	m := &c.display[c.shows%2]
	c.shows++
	m.From = c.number
	m.Kind = kindShow
	m.State = c.shown()
	return m
}

// A look has a cell show itself to its neighbours, and a part of the model change the cell by what they show.
type look operators.Part

func (p look) Start(c *Cell) Step {
	c.part = operators.Part(p)
	if c.inTurn() {
		c.turns.current.looks = true
	} else {
		c.exchange(c.nextShow())
	}
	return playLook
}

func playLook(c *Cell) Step {
	if c.faults.down() {
		return nil
	}
	var seed uint64
	if c.part != operators.PartFresh { // which has no random source
		seed = c.nextSeed()
	}
	c.perform(c.part, seed, c.Received())
	return takeOutcome
}

func takeOutcome(c *Cell) Step {
	c.state = c.group.outcome
	return nil
}

// A derivation has all cells derive their fresh values at once. Those are facts of the world and not what a cell has
// been told, so no fault keeps a neighbour out of them.
type derivation struct{}

func (derivation) InStep() bool { return true }

func (derivation) Start(c *Cell) Step {
	c.part = operators.PartFresh
	c.exchangeSurely(c.nextShow())
	return playLook
}
