package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A Memory is what a cell carries into the next generation besides its individual. With that
// it is all that [Machine.Restore] needs. It must not be modified.
type Memory struct {
	External pareto.Set
	News     []Agent // what its latest turn added to the external set

	Downtime int                 // generations until it rejoins
	UnderWay []map[Slot]*Message // that it has sent with a delay, by generation up to the latest
}

// memory returns nil if there is nothing to remember.
func (c *Cell) memory() *Memory {
	m := Memory{External: c.external, News: c.news}
	if f := c.faults; f != nil {
		m.Downtime, m.UnderWay = f.downtime, f.underWay
	}
	if len(m.External)+len(m.News)+m.Downtime+len(m.UnderWay) == 0 {
		return nil
	}
	return new(m)
}

// Restore puts a machine that has not started where it was when it made a report.
func (m *Machine) Restore(r Report) {
	c := &m.cell
	if c.Individual, c.generation = r.Individual, r.Generation; r.Memory != nil {
		c.external, c.news = r.Memory.External, r.Memory.News
		if f := c.faults; f != nil {
			f.downtime, f.underWay, f.kept = r.Memory.Downtime, slices.Clip(r.Memory.UnderWay), c.state()
		}
	}
	m.nextGeneration()
}
