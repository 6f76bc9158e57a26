package takeover

import (
	"context"
	"errors"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

const problemName = "takeover"

// runProblem is that of every run. The best individual costs 0, and all others 1.
var runProblem = operators.Problem{Name: problemName, Objectives: []string{"cost"}}

var bestScore, otherScore = operators.Cost(0), operators.Cost(1)

func isBest(s operators.Score) bool { return s.Compare(bestScore) == 0 }

// countHolders counts the cells that hold the best.
func countHolders(population []operators.Individual) (n int) {
	for _, ind := range population {
		if isBest(ind.Score) {
			n++
		}
	}
	return n
}

// An arrival is the time at which the best came to a cell, or zero until it has.
type arrival struct{ Time float64 }

var arrivals = agents.NewState[arrival]()

// selectionRole is that of an operator that takes the place of the stock selections.
var selectionRole = operators.Role{Name: agents.RoleSelection, Kind: operators.KindSelection}

// spreading is the protocol: each cell selects from its neighbourhood, and takes what it selects if that is better.
type spreading struct {
	selection func(holds []bool) agents.Draw // or nil, for the operator in the role
	start     int
}

// newAlgorithm returns the takeover from a cell. A selection that is not a stock one is left to an operator.
func newAlgorithm(selection string, start int) agents.Algorithm {
	p := &spreading{selections[selection], start}
	a := agents.Algorithm{First: agents.Step(p.first), Protocols: []agents.Protocol{p}}
	if p.selection == nil {
		a.Roles = []operators.Role{selectionRole}
	}
	return a
}

func (*spreading) Declare() agents.Declaration { return agents.Declaration{Fields: arrivals.Fields()} }

func (p *spreading) first(c *agents.Cell) agents.Step {
	c.Individual = operators.Individual{Score: otherScore, Founder: c.Agent().Cell}
	if c.Founder == p.start {
		c.Score = bestScore
	}
	return nil
}

func (p *spreading) Start(c *agents.Cell) agents.Step {
	c.Exchange("compete")
	return p.choose
}

func (p *spreading) choose(c *agents.Cell) agents.Step {
	showsBest := func(m *agents.Message) bool { return isBest(m.Agents[0].Score) }
	if isBest(c.Score) || !slices.ContainsFunc(c.Received(), showsBest) {
		return nil
	}
	pool := c.Neighbourhood()
	if p.selection == nil {
		c.Select(pool, 1)
		return func(c *agents.Cell) agents.Step { return take(c, pool[c.Selected()[0]]) }
	}
	holds := make([]bool, len(pool))
	for i, a := range pool {
		holds[i] = isBest(a.Score)
	}
	draw := p.selection(holds)
	return take(c, pool[draw(c.Rand())])
}

func take(c *agents.Cell, selected agents.Agent) agents.Step {
	if isBest(selected.Score) {
		c.Individual = selected.Individual
		arrivals.Set(c, arrival{c.Time()})
	}
	return nil
}

// arrivalAt returns the time at which the best came to a cell.
func arrivalAt(g runtime.Generation, cell int) float64 {
	state, _ := arrivals.In(g.Fields, g.States[cell]) // which the protocol declares
	return state.Time
}

// digest returns that of a takeover in version 1 of the result: the digest of a population without
// states, in which each holder of the best has the time of its arrival as its one gene.
func digest(g runtime.Generation) string {
	population := slices.Clone(g.Population)
	for cell := range population {
		if isBest(population[cell].Score) {
			population[cell].Genome.Reals = []float64{arrivalAt(g, cell)}
		}
	}
	return runtime.Generation{Population: population}.Digest()
}

// takenOver is why a run stopped in which every cell holds the best.
const takenOver runtime.Reason = "takeover"

// A runOutcome is what one run has come to.
type runOutcome struct {
	Start   int
	Holders []int   // by generation
	Time    float64 // at which the last of them took the best
}

// runOnce runs cfg, whose algorithm and problem it sets, until the best has spread from the start to
// every cell. It also stops at a limit, and once the best has gained no cell for a thousand
// generations more than a delay and a downtime explain.
func runOnce(ctx context.Context, cfg runtime.Config, selection string, start int) (runtime.Result, runOutcome, error) {
	const patience = 1000
	errOver := errors.New("over")
	reason := takenOver
	out := runOutcome{Start: start}
	observe := cfg.Observe
	cfg.Algorithm, cfg.Problem = newAlgorithm(selection, start), runProblem
	cfg.Observe = func(g runtime.Generation) error {
		n := countHolders(g.Population)
		out.Holders = append(out.Holders, n)
		if observe != nil {
			if err := observe(g); err != nil {
				return err
			}
		}
		since, _ := slices.BinarySearch(out.Holders, n)
		switch {
		case n == len(g.Population):
		case g.Number-since-cfg.Faults.Delay-patience >= cfg.Faults.Downtime:
			reason = runtime.Stalled
		default:
			return nil
		}
		return errOver
	}
	result, err := runtime.Run(ctx, cfg)
	if errors.Is(err, errOver) {
		result.Stopped, err = reason, nil
	}
	for cell := range result.Population {
		out.Time = max(out.Time, arrivalAt(result.Generation, cell))
	}
	return result, out, err
}
