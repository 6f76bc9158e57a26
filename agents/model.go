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
}

// Algorithm returns the model's for a run that has the given schedule.
func (m Model) Algorithm(s Schedule) Algorithm {
	a := Algorithm{First: opening{m.Spec}, Roles: []operators.Role{{Name: RoleModel, Kind: operators.KindModel}}}
	rules := m.Spec.Model.Rules
	inTurns := s != "" && s != Sync
	for part := operators.Part(0); int(part) < len(rules); part++ {
		var p Protocol = look(part)
		if rules[part] != operators.RuleLook {
			p = meeting{part, rules[part]}
		}
		switch {
		case !m.Spec.Model.Fresh:
			a.Protocols = append(a.Protocols, p)
		case inTurns && (m.Stale || s == Free):
			a.Protocols = append(a.Protocols, look(operators.PartFresh), p)
		case inTurns && rules[part] == operators.RuleLook:
			first := part
			for int(part+1) < len(rules) && rules[part+1] == operators.RuleLook {
				part++
			}
			a.Protocols = append(a.Protocols, freshSweep{first, part}, refreshing{})
		default:
			a.Protocols = append(a.Protocols, p, refreshing{})
		}
	}
	return a
}

// An opening is generation 0 of a model, in which cells that have been given their states derive their fresh values.
// It has no faults.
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
	m := new(c.showing(kindShow, nil))
	for link := range c.Degree() {
		c.sendSurely(link, m)
		c.Await(link)
	}
	c.playing().part = operators.PartFresh
	return playLook
}

// A play is what a cell keeps while it speaks a model's protocols. Their steps are plain functions, which
// find their settings here, so that none is allocated.
type play struct {
	part  operators.Part     // that is being spoken
	kind  operators.RuleKind // of that part, in a meeting
	call  operators.Call
	scene operators.Scene
	diary diary
	sweep *freshTurns // nil until it is needed
}

func (c *Cell) playing() *play {
	if c.play == nil {
		c.play = new(play)
	}
	return c.play
}

// perform shows a part of the model the cell and the senders of some messages, of which any may be nil.
// The next step finds the model's answer in c.calls.reply.
func (c *Cell) perform(part operators.Part, others []*Message) {
	p := c.play
	s := &p.scene
	s.Part = part
	s.Generation = c.generation
	s.Cells = append(slices.Grow(s.Cells[:0], 1+len(others)), c.site.Cell)
	s.States = append(slices.Grow(s.States[:0], len(c.state)*(1+len(others))), c.state...)
	for _, m := range others {
		if m != nil {
			s.Cells = append(s.Cells, m.From)
			s.States = append(s.States, m.State...)
		}
	}
	p.call.Scene = s
	c.call(Request{Role: RoleModel, Input: &p.call, Seed: c.source.Uint64()})
}

// A look has a cell show itself to its neighbours, and a part of the model change the cell by what they show.
type look operators.Part

func (p look) Start(c *Cell) Step {
	c.playing().part = operators.Part(p)
	c.showState()
	return playLook
}

// showState is [Cell.Exchange] for a cell that has no individual.
func (c *Cell) showState() {
	if c.inTurn() {
		c.turns.current.looks = true
		return
	}
	c.exchange(new(c.showing(kindShow, nil)))
}

func playLook(c *Cell) Step {
	if c.faults.down() {
		return nil
	}
	c.perform(c.play.part, c.Received())
	return takeOutcome
}

func takeOutcome(c *Cell) Step {
	c.state = c.calls.reply.Outcome
	return nil
}

// Refreshing has all cells derive their fresh values at once.
type refreshing struct{}

func (refreshing) InStep() bool { return true }

func (refreshing) Start(c *Cell) Step { return look(operators.PartFresh).Start(c) }
