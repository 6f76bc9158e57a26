package runtime

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A round is what the cells report of one generation.
type round struct {
	columns
	totals
}

// Columns have a place for each cell. Each is nil for as long as no cell has anything to put there.
type columns struct {
	population []operators.Individual
	states     []operators.Values
	memories   []*agents.Memory
	details    []*detail
}

// Totals are sums over cells.
type totals struct {
	cells       int // that have reported
	evaluations int
	unread      int // as in [agents.Report]
}

func (t *totals) add(other totals) {
	t.cells += other.cells
	t.evaluations += other.evaluations
	t.unread += other.unread
}

// A detail is what few cells have to report, unless the run has a trace or a census.
type detail struct {
	scored   []operators.Individual // that could be among the solutions
	seeds    []uint64               // with which each of those was scored
	failures int                    // of the fitness, that were tolerated
	cause    string                 // of the first of those
	sent     []Hop
	tally    *tally // nil without a census
	births   births // which only the cell itself needs
}

func (d *detail) isEmpty() bool {
	return d == nil || len(d.scored)+d.failures+len(d.sent) == 0 && d.tally == nil
}

// at returns a cell's entry in a column, which may be nil.
func at[T any](column []T, cell int) (entry T) {
	if column != nil {
		entry = column[cell]
	}
	return entry
}

// A sheet is a band's part in a round. Its cells write straight to the round's columns, each in its own
// place, so the band needs the collector's lock only to fetch a column and to add its totals.
type sheet struct {
	columns
	totals
	generation int
	round      *round
}

// report enters how a cell has ended a generation.
func (b *band) report(c *cellActor, r *agents.Report) {
	s := b.sheet(r.Generation)
	s.add(totals{cells: 1, evaluations: c.evaluations, unread: r.Unread})
	if r.Score != nil || r.Genome.Ints != nil || r.Genome.Reals != nil {
		column(b.collector, &s.population, &s.round.population)[c.number] = r.Individual
	}
	if r.State != nil {
		column(b.collector, &s.states, &s.round.states)[c.number] = r.State
	}
	if r.Memory != nil {
		column(b.collector, &s.memories, &s.round.memories)[c.number] = r.Memory
	}
	if c.detail != nil {
		column(b.collector, &s.details, &s.round.details)[c.number] = c.detail
	}
}

func (b *band) sheet(generation int) *sheet {
	for i := len(b.sheets) - 1; i >= 0; i-- {
		if b.sheets[i].generation == generation {
			return &b.sheets[i]
		}
	}
	b.sheets = append(b.sheets, sheet{generation: generation, round: b.collector.open(generation)})
	return &b.sheets[len(b.sheets)-1]
}

// column returns a sheet's, which is that of its round.
func column[T any](c *collector, ofSheet, ofRound *[]T) []T {
	if *ofSheet == nil {
		*ofSheet = fetchColumn(c, ofRound)
	}
	return *ofSheet
}

func fetchColumn[T any](c *collector, ofRound *[]T) []T {
	c.mu.Lock()
	defer c.mu.Unlock()
	if *ofRound == nil {
		*ofRound = make([]T, c.cells)
	}
	return *ofRound
}
