// Package climb is a lone hill-climber with restarts, the baseline that shows what a run's operators do without a
// population. It sends no messages, so on a topology of several cells it is as many climbers.
//
// With several objectives it keeps the solutions that nothing in its climb dominates, and takes each step from a random
// one of them, as does SEMO (Laumanns, Thiele and Zitzler, 2004).
package climb

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/internal/stall"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// Definition returns the algorithm with its parameters and defaults.
func Definition() agents.Definition {
	return agents.Definition{
		Name:  "climb",
		Doc:   "a baseline: one hill-climber with restarts, and the run's mutation and local search",
		Tuned: agents.Preset{Topology: "ring:1", Versatile: true},
		New:   configure,
	}
}

func configure(s agents.Setup) agents.Algorithm {
	p := climber{with: pareto.Set.With}
	if s.Problem.Convex {
		p.with = pareto.Set.HullWith
	}
	p.mutations = int(s.Number(operators.Param{
		Name: "mutations", Doc: "how many follow the one local search of each generation", Default: 20, Min: 1, Max: 1e6, Integer: true,
	}))
	p.patience = int(s.Number(operators.Param{
		Name: "patience", Doc: "restart after so many steps without an improvement, or 0 for never; the default grows with the genome",
		Default: float64(patience(s.Problem)), Max: 1e9, Integer: true,
	}))
	return agents.Algorithm{
		Protocols: []agents.Protocol{p},
		Roles: []operators.Role{
			{Name: agents.RoleMutation, Kind: operators.KindMutation},
			{Name: agents.RoleLocalSearch, Kind: operators.KindLocalSearch},
		},
	}
}

// patience allows enough steps to try each single mutation of a genome a few times.
func patience(p operators.Problem) int {
	const least, most = 500, 1e9
	return min(max(stall.Trials(p), least), most)
}

// A climber's external set holds the best of its present climb.
type climber struct {
	mutations, patience int
	with                func(pareto.Set, ...operators.Individual) pareto.Set
}

type progress struct {
	Idle int `doc:"the steps since the cell last improved"`
}

var progressState = agents.NewState[progress]()

func (climber) Declare() agents.Declaration {
	return agents.Declaration{Fields: progressState.Fields()}
}

func (p climber) Start(c *agents.Cell) agents.Step {
	if p.patience == 0 || progressState.Get(c).Idle < p.patience {
		return p.climb(c)
	}
	c.Call(agents.RoleInitializer)
	return func(c *agents.Cell) agents.Step {
		c.Individual = c.Offspring()[0]
		c.SetExternal(nil)
		progressState.Set(c, progress{})
		return p.climb(c)
	}
}

func (p climber) climb(c *agents.Cell) agents.Step {
	c.SetExternal(p.with(c.External(), c.Individual))
	return p.step(c, agents.RoleLocalSearch, p.mutations)
}

// step calls the operator in a role, and is followed by so many mutations.
func (p climber) step(c *agents.Cell, role string, mutations int) agents.Step {
	if best := c.External(); len(best) > 1 {
		c.Individual = best[c.Rand().IntN(len(best))].Individual
	}
	c.Call(role, c.Individual)
	return func(c *agents.Cell) agents.Step {
		p.judge(c)
		if mutations == 0 {
			return nil
		}
		return p.step(c, agents.RoleMutation, mutations-1)
	}
}

// judge moves to any offspring that is no worse, so that plateaus are crossed.
func (p climber) judge(c *agents.Cell) {
	for _, near := range c.Offspring() {
		if pareto.Covers(near.Score, c.Score) {
			c.Individual = near
		}
	}
	idle := progressState.Get(c).Idle + 1
	best := p.with(c.External(), c.Offspring()...)
	if improved := &best[0] != &c.External()[0]; improved {
		c.SetExternal(best)
		idle = 0
	}
	progressState.Set(c, progress{Idle: idle})
}
