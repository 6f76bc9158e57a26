// Package cga is the canonical cellular genetic algorithm, as in Alba and Dorronsoro's "Cellular Genetic Algorithms" (2008).
// In each generation a cell selects two parents in its neighbourhood, and their child may replace its individual.
package cga

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/internal/stall"
	"github.com/vicinity-evo/vicinity/operators"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "cga",
		Doc:   "the cellular genetic algorithm: a child of two neighbours may replace each cell's individual",
		Tuned: agents.Preset{Topology: "moore:10x10", Versatile: true},
		New:   configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	p := generation{Reproduction: s.Reproduction(0.9, 0.2)}
	p.selection = selections[s.Word("selection", "how a parent is chosen, unless an operator does that", "tournament", "tournament", "best", "rank", "roulette", "random")]
	roles := p.Roles()
	if s.Selection {
		p.selection = nil
		roles = append(roles, operators.Role{Name: agents.RoleSelection, Kind: operators.KindSelection})
	}
	p.own = s.Switch("own", "make the cell's own individual the first parent, and select only its mate", true)
	p.replaces = replacements[s.Word("replacement", "when the child takes the cell", "if-not-worse", "if-not-worse", "if-better", "always")]
	return agents.Algorithm{
		Protocols: []agents.Protocol{s.Restart(patience(s)), p},
		Roles:     roles,
		Accepts:   agents.OneObjective("cga"),
	}
}

// patience allows enough generations for the cells to try each single mutation of a genome a few times.
func patience(s agents.Setup) int {
	const least, most = 20, 1e9
	switch s.Problem.Encoding {
	case operators.Permutation, operators.Bits, operators.Reals, "": // which is none, in a list of the algorithms
		return min(least+stall.Trials(s.Problem)/max(s.Cells, 1), most)
	}
	return 0 // since nothing is known of the mutations
}

// replacements say whether a child takes the cell, by how its score compares with that of the cell's individual.
var replacements = map[string]func(order int) bool{
	"if-not-worse": func(order int) bool { return order <= 0 },
	"if-better":    func(order int) bool { return order < 0 },
	"always":       func(int) bool { return true },
}

// A generation is a cell's part in one.
type generation struct {
	agents.Reproduction
	selection func(pool []agents.Agent) agents.Draw // nil for the run's operator
	own       bool
	replaces  func(order int) bool
}

func (p generation) Start(c *agents.Cell) agents.Step {
	c.Exchange("mate")
	return p.selectParents
}

func (p generation) selectParents(c *agents.Cell) agents.Step {
	peers, own := agents.Peers(c), c.Agent()
	pool := make([]agents.Agent, 0, len(peers)+1) // in the order of their cells
	before := 0
	for _, m := range peers {
		pool = append(pool, m.Agents[0])
		if m.From < own.Cell {
			before++
		}
	}
	pool = slices.Insert(pool, before, own)
	if p.selection != nil {
		draw := p.selection(pool)
		return p.mate(c, pool[draw(c.Rand())], pool[draw(c.Rand())])
	}
	c.Select(pool, 2)
	return func(c *agents.Cell) agents.Step { return p.mate(c, pool[c.Selected()[0]], pool[c.Selected()[1]]) }
}

func (p generation) mate(c *agents.Cell, first, second agents.Agent) agents.Step {
	if p.own {
		first = c.Agent()
	}
	return p.Breed(c, first.Individual, second.Individual, p.replace)
}

func (p generation) replace(c *agents.Cell, child operators.Individual) agents.Step {
	if p.replaces(child.Score.Compare(c.Score)) {
		c.Individual = child
	}
	return nil
}
