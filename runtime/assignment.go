package runtime

import (
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
)

// An assignment is what a coordinator tells a host.
type assignment struct {
	runSpec                        []byte
	seed                           uint64
	schedule                       agents.Schedule
	faults                         agents.Faults
	last                           int
	trace, census, check, lockstep bool
	keepsCells                     bool // they are sent only when they are recalled
	share                          share
	foreign                        map[int]int // the member that has each neighbour on another host
}

// configure sets the parts of a host's configuration that the coordinator decides.
func (a assignment) configure(cfg *Config) {
	cfg.Seed = a.seed
	cfg.Schedule = a.schedule
	cfg.Faults = a.faults
	cfg.Limits.Generations = a.last
	cfg.Trace = a.trace
	cfg.Census = a.census
	cfg.Check = a.check
	cfg.lockstep = a.lockstep
}

func (a assignment) encode(e *encoder) {
	e.string(string(a.runSpec))
	e.word(a.seed)
	e.string(string(a.schedule))
	e.float(a.faults.Loss)
	e.float(a.faults.Failure)
	e.ints(a.faults.Delay, a.faults.Downtime, a.last)
	e.bool(a.trace)
	e.bool(a.census)
	e.bool(a.check)
	e.bool(a.lockstep)
	e.bool(a.keepsCells)
	e.share(a.share)
	putList(e, slices.Sorted(maps.Keys(a.foreign)), func(cell int) { e.ints(cell, a.foreign[cell]) })
}

func (d *decoder) assignment(members int) assignment {
	a := assignment{
		d.bytes(), d.word(), agents.Schedule(d.string()), agents.Faults{Loss: d.float(), Failure: d.float(), Delay: d.int(), Downtime: d.int()},
		d.int(), d.bool(), d.bool(), d.bool(), d.bool(), d.bool(), d.share(), make(map[int]int),
	}
	for range d.below(len(d.data)) {
		cell := d.int()
		a.foreign[cell] = d.below(members)
	}
	return a
}
