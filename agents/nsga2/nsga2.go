// Package nsga2 is the algorithm of Deb, Pratap, Agarwal and Meyarivan, "A Fast and Elitist Multiobjective Genetic
// Algorithm: NSGA-II" (2002).
//
// A cell ranks, selects and truncates within its neighbourhood, so on a complete topology this is the paper's algorithm.
package nsga2

import (
	"cmp"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name: "nsga2",
		Doc:  "keeps the best of parents and children by non-dominated sorting and crowding distance",
		Tuned: agents.Preset{
			Topology:  "complete:100",
			Versatile: true,
			Encoding:  operators.Reals,
			Operators: map[string]string{agents.RoleCrossover: reals.SBX, agents.RoleMutation: reals.Polynomial},
		},
		New: func(s agents.Setup) agents.Algorithm {
			p := generation{s.Reproduction(0.9, 1)}
			return agents.Algorithm{Protocols: []agents.Protocol{p}, Roles: p.Roles()}
		},
	}
}

// A generation is a cell's part in one.
type generation struct{ agents.Reproduction }

const kindChild = "child"

func (generation) Declare() agents.Declaration {
	return agents.Declaration{Messages: []string{kindChild}}
}

func (p generation) Start(c *agents.Cell) agents.Step {
	c.Exchange("mate")
	return p.mate
}

func (p generation) mate(c *agents.Cell) agents.Step {
	parents := c.Neighbourhood()
	standings := rank(parents)
	draw := agents.Tournament(len(parents), func(i, j int) int { return standings[i].compare(standings[j]) })
	first, second := parents[draw(c.Rand())], parents[draw(c.Rand())]
	return p.Breed(c, first.Individual, second.Individual, func(c *agents.Cell, child operators.Individual) agents.Step {
		var own []agents.Agent
		if !child.Genome.Equal(first.Genome) && !child.Genome.Equal(second.Genome) { // a copy would crowd out another point
			own = append(own, agents.Agent{Cell: c.Agent().Cell, Individual: child})
		}
		c.Share(kindChild, own...)
		return func(c *agents.Cell) agents.Step {
			survive(c, parents, children(c, own))
			return nil
		}
	})
}

// children returns the cell's own and those that its neighbours have shared, in the order of their cells.
func children(c *agents.Cell, own []agents.Agent) []agents.Agent {
	all := own
	for _, m := range c.Received() {
		// What is shared comes just before the sender's own.
		if n := len(m.Agents); n > 1 {
			all = append(all, m.Agents[n-2])
		}
	}
	slices.SortFunc(all, func(a, b agents.Agent) int { return cmp.Compare(a.Cell, b.Cell) })
	return all
}

// survive keeps as many of the parents and the children as there are parents. The cells whose parents are not among
// them take the children that are, in order. Cells that see the same so agree on who takes which, without a message.
func survive(c *agents.Cell, parents, children []agents.Agent) {
	pool := slices.Concat(parents, children)
	survives := best(rank(pool), len(parents))
	heir := len(parents) - 1
	for i, parent := range parents {
		if survives[i] {
			continue
		}
		heir += 1 + slices.Index(survives[heir+1:], true)
		if parent.Cell == c.Agent().Cell {
			c.Individual = pool[heir].Individual
			return
		}
	}
}
