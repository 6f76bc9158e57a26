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

func newAssignment(cfg Config, s share, foreign map[int]int) assignment {
	return assignment{
		runSpec:    cfg.Hosts.Brief,
		seed:       cfg.Seed,
		schedule:   cfg.Schedule,
		faults:     cfg.Faults,
		last:       cfg.Limits.Generations,
		trace:      cfg.Trace,
		census:     cfg.Census,
		check:      cfg.Check,
		lockstep:   cfg.lockstep,
		keepsCells: cfg.keepsCells(),
		share:      s,
		foreign:    foreign,
	}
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

func (e *encoder) assignment(a assignment) {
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
		runSpec:    d.bytes(),
		seed:       d.word(),
		schedule:   agents.Schedule(d.string()),
		faults:     agents.Faults{Loss: d.float(), Failure: d.float(), Delay: d.int(), Downtime: d.int()},
		last:       d.int(),
		trace:      d.bool(),
		census:     d.bool(),
		check:      d.bool(),
		lockstep:   d.bool(),
		keepsCells: d.bool(),
		share:      d.share(),
		foreign:    make(map[int]int),
	}
	for range d.below(len(d.data)) {
		cell := d.int()
		a.foreign[cell] = d.below(members)
	}
	return a
}
