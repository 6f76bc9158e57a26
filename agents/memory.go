package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A Memory is what a cell carries into the next generation besides its individual and its state. With
// those it is all that [Machine.Restore] needs. It must not be modified.
//
// Deprecated: It is plumbing between this package and the runtime. Use a runtime.Checkpoint.
type Memory struct {
	External pareto.Set
	News     []Agent // that it shared in its latest turn

	Downtime int                 // generations until it rejoins
	UnderWay []map[Slot]*Message // that it has sent with a delay, by generation up to the latest
}

// A snapshot is all that protocols can change of a cell for longer than a generation.
type snapshot struct {
	individual operators.Individual
	state      operators.Values
	external   pareto.Set
	shared     []Agent
}

func (c *Cell) snapshot() snapshot {
	s := snapshot{individual: c.Individual, state: c.state, external: c.External()}
	if c.turns != nil {
		s.shared = c.turns.shared
	}
	return s
}

func (c *Cell) restore(s snapshot) {
	c.Individual = s.individual
	c.state = s.state
	if s.external != nil || c.extra != nil {
		c.more().external = s.external
	}
	if c.turns != nil {
		c.turns.shared = s.shared
	}
}

// memory returns nil if there is nothing to remember.
func (c *Cell) memory() *Memory {
	if c.extra == nil && c.turns == nil && c.faults == nil {
		return nil
	}
	m := Memory{External: c.External()}
	if c.turns != nil {
		m.News = c.turns.shared
	}
	if c.faults != nil {
		m.Downtime = c.faults.downtime
		m.UnderWay = c.faults.underWay
	}
	if len(m.External)+len(m.News)+m.Downtime+len(m.UnderWay) == 0 {
		return nil
	}
	return new(m)
}

// Restore puts a machine that has not started where it was when it made a report.
func (m *Machine) Restore(r Report) {
	var memory Memory
	if r.Memory != nil {
		memory = *r.Memory
	}
	c := &m.cell
	c.generation = r.Generation
	c.restore(snapshot{r.Individual, r.State, memory.External, memory.News})
	if f := c.faults; f != nil {
		f.downtime = memory.Downtime
		f.underWay = slices.Clip(memory.UnderWay)
		f.kept = c.snapshot()
	}
	m.nextGeneration()
}
