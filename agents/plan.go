package agents

import (
	"errors"
	"math"
	"slices"
)

// A Plan is what all cells of a run have in common.
type Plan struct {
	algorithm Algorithm
	seed      uint64
	schedule  Schedule
	faults    Faults

	stages []stage
	tries  bool // cells must list what they score, for [Elitism]
}

// A stage is a protocol of the algorithm, or a sweep over several.
type stage struct {
	Protocol
	index int // in the algorithm
}

// The random streams of a cell and generation that belong to no protocol.
const (
	orderStream = math.MaxUint64 - iota
	faultStream
)

// NewPlan returns the plan of a run, or says why there can be none.
func NewPlan(a Algorithm, seed uint64, s Schedule, f Faults) (*Plan, error) {
	if len(a.Protocols) == 0 {
		return nil, errors.New("the algorithm has no protocol")
	}
	if err := errors.Join(s.check(), f.check()); err != nil {
		return nil, err
	}
	p := &Plan{algorithm: a, seed: seed, schedule: s, faults: f}
	p.tries = slices.ContainsFunc(a.Protocols, func(p Protocol) bool { _, ok := p.(Elitism); return ok })
	for i := 0; i < len(a.Protocols); {
		rest := a.Protocols[i:]
		if s == "" || s == Sync || inStep(rest[0]) {
			p.stages = append(p.stages, stage{rest[0], i})
			i++
			continue
		}
		if end := slices.IndexFunc(rest, inStep); end >= 0 {
			rest = rest[:end]
		}
		p.stages = append(p.stages, stage{sweep{rest, i}, i})
		i += len(rest)
	}
	return p, nil
}

func inStep(p Protocol) bool {
	c, ok := p.(Collective)
	return ok && c.InStep()
}
