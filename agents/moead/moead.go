// Package moead solves several objectives by decomposition, after Zhang and Li, "MOEA/D: A Multiobjective Evolutionary
// Algorithm Based on Decomposition" (2007).
//
// Each cell looks for the point of the front that lies in its own direction from the ideal point. Cells with near
// numbers have near directions, so a child that does not suit its own cell may suit a neighbour. The ideal point
// and the scale of each objective spread by gossip.
package moead

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "moead",
		Doc:   "each cell seeks its own part of the front, and takes the child around it that suits that best",
		Tuned: agents.Preset{Topology: "moore:10x10", Versatile: true},
		New:   configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	p := generation{Reproduction: s.Reproduction(1, 1), cells: s.Cells}
	return agents.Algorithm{Protocols: []agents.Protocol{p}, Roles: p.Roles(), Accepts: p.accepts}
}

// A generation is a cell's part in one.
type generation struct {
	agents.Reproduction
	cells int
}

func (p generation) accepts(problem operators.Problem) error {
	switch objectives := len(problem.Objectives); {
	case objectives < 2:
		return errors.New("moead needs two objectives or more")
	case p.cells < objectives:
		return fmt.Errorf("moead needs at least a cell for each of the %d objectives, not %d", objectives, p.cells)
	}
	return nil
}

const kindChild = "child"

func (generation) Declare() agents.Declaration {
	return agents.Declaration{Fields: state.Fields(), Messages: []string{kindChild}}
}

func (p generation) Start(c *agents.Cell) agents.Step {
	c.Exchange("mate")
	return p.mate
}

func (p generation) mate(c *agents.Cell) agents.Step {
	view := state.Get(c)
	if len(view.Direction) == 0 {
		view = newOutlook(direction(c.Agent().Cell, p.cells, len(c.Score[0].Objectives)), 0, c.Score[0])
	}
	view.hold(c.Generation(), c.Score)
	mate := c.Individual
	for _, m := range c.Received() {
		view.hear(state.Shown(c, m))
	}
	if heard := c.Received(); len(heard) > 0 {
		mate = heard[c.Rand().IntN(len(heard))].Agents[0].Individual
	}
	return p.Breed(c, c.Individual, mate, func(c *agents.Cell, child operators.Individual) agents.Step {
		c.Share(kindChild, agents.Agent{Cell: c.Agent().Cell, Individual: child})
		return func(c *agents.Cell) agents.Step {
			replace(c, view, child)
			return nil
		}
	})
}

// replace gives the cell the best for its direction of all that it has been shown.
func replace(c *agents.Cell, view outlook, child operators.Individual) {
	candidates := []operators.Individual{child, c.Individual}
	for _, m := range c.Received() {
		for _, a := range m.Agents {
			candidates = append(candidates, a.Individual)
		}
	}
	for _, candidate := range candidates {
		view.see(candidate.Score)
	}
	c.Individual = slices.MinFunc(candidates, func(a, b operators.Individual) int { return view.judge(a.Score).compare(view.judge(b.Score)) })
	state.Set(c, view)
}
