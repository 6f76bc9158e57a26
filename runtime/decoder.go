package runtime

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A decoder is the inverse of an [encoder]. After a mistake it returns zeros, until end reports that.
type decoder struct {
	data   []byte
	failed bool
	read   []operators.Individual

	stateless bool // messages have no state, as in a checkpoint of version 1
}

var errMalformed = errors.New("the data is malformed")

func (d *decoder) fail() { d.data, d.failed = nil, true }

func (d *decoder) end() error {
	if d.failed || len(d.data) > 0 {
		return errMalformed
	}
	return nil
}

func (d *decoder) int() int {
	v, size := binary.Varint(d.data)
	if size <= 0 {
		d.fail()
		return 0
	}
	d.data = d.data[size:]
	return int(v)
}

// below returns a number from 0 up to but not including a limit.
func (d *decoder) below(limit int) int {
	v := d.int()
	if v < 0 || v >= limit {
		d.fail()
		return 0
	}
	return v
}

func (d *decoder) word() uint64 {
	if len(d.data) < 8 {
		d.fail()
		return 0
	}
	v := binary.LittleEndian.Uint64(d.data)
	d.data = d.data[8:]
	return v
}

func (d *decoder) float() float64 { return math.Float64frombits(d.word()) }

func (d *decoder) bool() bool { return d.below(2) == 1 }

func (d *decoder) bytes() []byte {
	n := d.int()
	if n < 0 || n > len(d.data) {
		d.fail()
		return nil
	}
	b := d.data[:n]
	d.data = d.data[n:]
	return b
}

func (d *decoder) string() string { return string(d.bytes()) }

func getList[T any](d *decoder, get func() T) []T {
	n := d.below(len(d.data))
	if n == 0 {
		return nil
	}
	list := make([]T, 0, min(n, 1<<16))
	for len(list) < n && !d.failed {
		list = append(list, get())
	}
	return list
}

func (d *decoder) individual() (ind operators.Individual) {
	if earlier := d.below(len(d.read) + 1); earlier > 0 {
		return d.read[earlier-1]
	}
	ind.Genome = operators.Genome{Ints: getList(d, func() int32 { return int32(d.int()) }), Reals: getList(d, d.float)}
	ind.Score = getList(d, func() operators.Point { return operators.Point{Objectives: getList(d, d.float), Violation: d.float()} })
	ind.Founder = d.int()
	d.read = append(d.read, ind)
	return ind
}

func (d *decoder) set() pareto.Set {
	return getList(d, func() pareto.Solution {
		ind := d.individual()
		if i := d.below(len(ind.Score)); !d.failed {
			return pareto.Solution{Individual: ind, Index: i, Point: ind.Score[i]}
		}
		return pareto.Solution{}
	})
}

func (d *decoder) agent() agents.Agent {
	return agents.Agent{Cell: d.int(), Individual: d.individual()}
}

func (d *decoder) values() operators.Values { return getList(d, d.float) }

func (d *decoder) message() *agents.Message {
	m := &agents.Message{From: d.int(), Fate: agents.Fate(d.int()), Kind: d.string(), Agents: getList(d, d.agent)}
	if !d.stateless {
		m.State = d.values()
	}
	return m
}

func (d *decoder) memory() *agents.Memory {
	if !d.bool() {
		return nil
	}
	return &agents.Memory{External: d.set(), News: getList(d, d.agent), Downtime: d.int(), UnderWay: getList(d, func() map[agents.Slot]*agents.Message {
		messages := make(map[agents.Slot]*agents.Message)
		for range d.below(len(d.data)) {
			s := agents.Slot{Stream: d.word(), Kind: d.string(), Link: d.int(), Nth: d.int()}
			messages[s] = d.message()
		}
		return messages
	})}
}

// round adds to one that has its column of details.
func (d *decoder) round(r *round) {
	r.add(totals{evaluations: d.int(), unread: d.int()})
	for range d.below(len(r.details) + 1) {
		cell := d.below(len(r.details))
		r.details[cell] = d.detail()
	}
}

// cells fills in the places of a share.
func (d *decoder) cells(c columns, s share) {
	s.each(func(site agents.Site) {
		c.population[site.Cell] = d.individual()
		c.states[site.Cell] = d.values()
	})
}

func (d *decoder) detail() *detail {
	read := &detail{scored: getList(d, d.individual)}
	for range read.scored {
		read.seeds = append(read.seeds, d.word())
	}
	read.failures = d.int()
	read.cause = d.string()
	read.sent = getList(d, func() Hop { return Hop{d.int(), d.int(), d.string(), d.bool()} })
	if d.bool() {
		counts := func() counts { return getList(d, func() count { return count{d.string(), d.int()} }) }
		read.tally = &tally{counts(), counts(), counts(), d.int(), d.bool()}
	}
	return read
}

func (d *decoder) share() share {
	s := share{cells: d.below(mostCells + 1), diameter: d.below(2 * mostCells), first: d.int()}
	s.tiles = getList(d, func() tile { return d.tile(s.cells) })
	if len(s.tiles) == 0 {
		d.fail()
	}
	return s
}

func (d *decoder) tile(cells int) (t tile) {
	cell := func() int { return d.below(cells) }
	farEnd := func() agents.FarEnd { return agents.FarEnd{Link: d.int(), Degree: d.int()} }
	t.sites = getList(d, func() agents.Site {
		return agents.Site{Cell: cell(), Parent: d.int(), Neighbours: getList(d, cell), Children: getList(d, d.int), FarEnds: getList(d, farEnd)}
	})
	t.restored = getList(d, func() agents.Report {
		return agents.Report{Generation: d.int(), Individual: d.individual(), State: d.values(), Memory: d.memory()}
	})
	if len(t.sites) == 0 || len(t.sites) > mostInBand || t.restored != nil && len(t.restored) != len(t.sites) {
		d.fail()
	}
	return t
}

// mostCells bounds the cells of a run on hosts, for each of which every host has a table.
const mostCells = 1 << 26
