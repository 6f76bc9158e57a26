// Package emas is the evolutionary multi-agent system of Cetnarowicz, Kisiel-Dorohinicki and Nawarecki (1996).
//
// Nobody is selected. Agents hold energy, of which the total never changes. In a fight the worse agent pays the better,
// one without energy dies, and those with plenty give some to a child in a vacant cell beside them. A vacant cell still
// shows the individual that died in it, which takes no part.
package emas

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "emas",
		Doc:   "agents win energy in fights, die without it, and spend it on children",
		Tuned: agents.Preset{Topology: "moore:10x10", Versatile: true},
		New:   configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	amount := func(name, doc string, byDefault float64) int {
		return int(s.Number(operators.Param{Name: name, Doc: doc, Default: byDefault, Min: 1, Max: 1e6, Integer: true}))
	}
	p := life{
		Reproduction: s.Reproduction(0.9, 0.2),
		first:        amount("energy", "what each agent has at first", 10),
		stake:        amount("stake", "the energy that the loser of a fight pays", 10),
		fertile:      amount("fertile", "the least energy with which an agent has children", 16),
		gift:         amount("gift", "the energy that each parent gives a child", 5),
	}
	return agents.Algorithm{
		First:     agents.Step(p.begin),
		Protocols: []agents.Protocol{p},
		Roles:     append(p.Roles(), operators.Role{Name: agents.RoleInitializer, Kind: operators.KindInitializer}),
		Accepts:   agents.OneObjective("emas"),
	}
}

type vitality struct {
	Energy int  `min:"0" doc:"of the cell's agent, and 0 if it is vacant"`
	Alive  bool `doc:"whether the cell has an agent"`
}

var state = agents.NewState[vitality]()

// A life is a cell's part in a generation.
type life struct {
	agents.Reproduction
	first, stake, fertile, gift int
}

func (life) Declare() agents.Declaration {
	return agents.Declaration{Fields: state.Fields(), Messages: []string{"meet", "part"}}
}

func (life) InStep() bool { return true }

func (p life) begin(c *agents.Cell) agents.Step {
	state.Set(c, vitality{Energy: p.first, Alive: true})
	c.Call(agents.RoleInitializer)
	return func(c *agents.Cell) agents.Step { return settle(c, c.Offspring()[0]) }
}

// Start has the cell fight in its turn or, if it is vacant, conceive. A child is born once all have had their turns.
func (p life) Start(c *agents.Cell) agents.Step {
	var parents []operators.Individual
	turn := func(own *vitality, guests []agents.Guest[vitality]) {
		switch {
		case own.Alive:
			p.fight(c, own, guests)
		case parents == nil:
			parents = p.conceive(own, guests, c.Rand())
		}
	}
	return state.Gather(c, turn, func(c *agents.Cell) agents.Step {
		if parents == nil {
			return nil
		}
		state.Set(c, vitality{Energy: state.Get(c).Energy, Alive: true})
		return p.Breed(c, parents[0], parents[len(parents)-1], settle)
	})
}

// fight is with a random living neighbour. The challenger wins a tie, so that equals do not block each other for ever.
func (p life) fight(c *agents.Cell, own *vitality, guests []agents.Guest[vitality]) {
	rivals := draw(guests, 1, 1, c.Rand())
	if len(rivals) == 0 {
		return
	}
	winner, loser := own, &rivals[0].State
	if rivals[0].Score.Compare(c.Score) < 0 {
		winner, loser = loser, winner
	}
	pay(loser, winner, p.stake)
}

// conceive returns two fertile neighbours, or the only one, or none. Each has given its energy to the cell.
func (p life) conceive(own *vitality, guests []agents.Guest[vitality], rng *rand.Rand) (parents []operators.Individual) {
	for _, parent := range draw(guests, 2, p.fertile, rng) {
		pay(&parent.State, own, p.gift)
		parents = append(parents, parent.Individual)
	}
	return parents
}

// draw returns up to n of the living guests that have some energy.
func draw(guests []agents.Guest[vitality], n, energy int, rng *rand.Rand) (drawn []*agents.Guest[vitality]) {
	for _, i := range rng.Perm(len(guests)) {
		if g := &guests[i]; g.State.Alive && g.State.Energy >= energy && len(drawn) < n {
			drawn = append(drawn, g)
		}
	}
	return drawn
}

// pay moves an amount, or all that is left of it.
func pay(from, to *vitality, amount int) {
	amount = min(amount, from.Energy)
	from.Energy -= amount
	to.Energy += amount
	from.Alive = from.Energy > 0
}

func settle(c *agents.Cell, child operators.Individual) agents.Step {
	c.Individual = child
	return nil
}
