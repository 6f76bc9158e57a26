package runtime

import (
	"cmp"
	"encoding/binary"
	"io"
	"maps"
	"math"
	"slices"
	"unsafe"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// An encoder writes what checkpoints hold and hosts exchange: whole numbers as varints, floats as their
// bits, and lists after their lengths.
//
// Cells share individuals, and an external set holds one for each of its points. Unlike protobuf, this
// writes an individual once, and then refers to it.
type encoder struct {
	data []byte
	w    io.Writer // if not nil, is given the data as that grows
	err  error

	written map[identity]int
}

// An identity is equal for individuals that share their memory.
type identity struct {
	ints    *int32
	reals   *float64
	score   *operators.Point
	lengths [3]int
	founder int
}

func (e *encoder) flush() error {
	if e.err == nil {
		_, e.err = e.w.Write(e.data)
	}
	e.data = e.data[:0]
	return e.err
}

func (e *encoder) int(v int) { e.data = binary.AppendVarint(e.data, int64(v)) }

func (e *encoder) ints(values ...int) {
	for _, v := range values {
		e.int(v)
	}
}

func (e *encoder) word(v uint64) { e.data = binary.LittleEndian.AppendUint64(e.data, v) }

func (e *encoder) float(v float64) { e.word(math.Float64bits(v)) }

func (e *encoder) bool(v bool) {
	if v {
		e.int(1)
	} else {
		e.int(0)
	}
}

func (e *encoder) string(s string) {
	e.int(len(s))
	e.data = append(e.data, s...)
}

func putList[T any](e *encoder, list []T, put func(T)) {
	e.int(len(list))
	for _, v := range list {
		put(v)
	}
}

func (e *encoder) individual(ind operators.Individual) {
	g := ind.Genome
	id := identity{unsafe.SliceData(g.Ints), unsafe.SliceData(g.Reals), unsafe.SliceData(ind.Score), [3]int{len(g.Ints), len(g.Reals), len(ind.Score)}, ind.Founder}
	e.int(e.written[id])
	if e.written[id] > 0 {
		return
	}
	if e.written == nil {
		e.written = make(map[identity]int)
	}
	e.written[id] = len(e.written) + 1
	putList(e, g.Ints, func(v int32) { e.int(int(v)) })
	putList(e, g.Reals, e.float)
	putList(e, ind.Score, func(p operators.Point) {
		putList(e, p.Objectives, e.float)
		e.float(p.Violation)
	})
	e.int(ind.Founder)
	if e.w != nil && len(e.data) > 1<<20 {
		_ = e.flush() // the last one returns the error
	}
}

func (e *encoder) set(s pareto.Set) {
	putList(e, s, func(s pareto.Solution) {
		e.individual(s.Individual)
		e.int(s.Index)
	})
}

func (e *encoder) agent(a agents.Agent) {
	e.int(a.Cell)
	e.individual(a.Individual)
}

func (e *encoder) values(v operators.Values) { putList(e, v, e.float) }

func (e *encoder) message(m *agents.Message) {
	e.ints(m.From, int(m.Fate))
	e.string(m.Kind)
	putList(e, m.Agents, e.agent)
	e.values(m.State)
}

func (e *encoder) memory(m *agents.Memory) {
	e.bool(m != nil)
	if m == nil {
		return
	}
	e.set(m.External)
	putList(e, m.News, e.agent)
	e.int(m.Downtime)
	putList(e, m.UnderWay, func(messages map[agents.Slot]*agents.Message) {
		putList(e, slices.SortedFunc(maps.Keys(messages), func(a, b agents.Slot) int {
			return cmp.Or(cmp.Compare(a.Stream, b.Stream), cmp.Compare(a.Kind, b.Kind), a.Link-b.Link, a.Nth-b.Nth)
		}), func(s agents.Slot) {
			e.word(s.Stream)
			e.string(s.Kind)
			e.ints(s.Link, s.Nth)
			e.message(messages[s])
		})
	})
}

// round writes what the cells of a share have done in a generation.
func (e *encoder) round(r *round) {
	e.ints(r.evaluations, r.unread)
	var cells []int
	for cell, d := range r.details {
		if !d.isEmpty() {
			cells = append(cells, cell)
		}
	}
	putList(e, cells, func(cell int) {
		e.int(cell)
		e.detail(r.details[cell])
	})
}

// cells writes the individuals and the states with which those of a share have ended a generation.
func (e *encoder) cells(c columns, s share) {
	s.each(func(site agents.Site) {
		e.individual(at(c.population, site.Cell))
		e.values(at(c.states, site.Cell))
	})
}

func (e *encoder) detail(d *detail) {
	putList(e, d.scored, e.individual)
	for _, seed := range d.seeds {
		e.word(seed)
	}
	e.ints(d.failures)
	e.string(d.cause)
	putList(e, d.sent, func(h Hop) {
		e.ints(h.From, h.To)
		e.string(h.Kind)
		e.bool(h.Lost)
	})
	e.bool(d.tally != nil)
	if d.tally == nil {
		return
	}
	for _, cs := range []counts{d.tally.messages, d.tally.offspring, d.tally.improved} {
		putList(e, cs, func(c count) {
			e.string(c.key)
			e.int(c.n)
		})
	}
	e.int(d.tally.lost)
	e.bool(d.tally.down)
}

func (e *encoder) share(s share) {
	e.ints(s.cells, s.diameter, s.first)
	putList(e, s.tiles, e.tile)
}

func (e *encoder) tile(t tile) {
	putList(e, t.sites, func(site agents.Site) {
		e.ints(site.Cell, site.Parent)
		putList(e, site.Neighbours, e.int)
		putList(e, site.Children, e.int)
		putList(e, site.FarEnds, func(end agents.FarEnd) { e.ints(end.Link, end.Degree) })
	})
	putList(e, t.restored, func(r agents.Report) {
		e.int(r.Generation)
		e.individual(r.Individual)
		e.values(r.State)
		e.memory(r.Memory)
	})
}
