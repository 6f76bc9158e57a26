package agents

import (
	"errors"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Plan is what all cells of a run have in common.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Plan struct {
	first     Protocol // of generation 0
	protocols []Protocol
	seed      uint64
	schedule  Schedule
	faults    Faults

	stages      []stage
	fields      operators.Fields
	defaults    operators.Values // of the fields
	hides       bool             // some field is hidden
	listsScored bool
	guarded     bool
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
	guestStream
)

// NewPlan returns the plan of a run, or says why there can be none.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
func NewPlan(a Algorithm, seed uint64, s Schedule, f Faults) (*Plan, error) {
	if len(a.Protocols) == 0 {
		return nil, errors.New("the algorithm has no protocol")
	}
	declared := a.Declaration()
	if err := errors.Join(s.check(), f.check(), declared.Fields.Check()); err != nil {
		return nil, err
	}
	p := &Plan{
		first: a.First, protocols: a.Protocols, seed: seed, schedule: s, faults: f,
		fields: declared.Fields, defaults: declared.Fields.Defaults(), listsScored: declared.Scored,
		hides: slices.ContainsFunc(declared.Fields, func(f operators.Field) bool { return f.Hidden }),
	}
	if p.first == nil {
		p.first = Step(initialize)
	}
	for i := 0; i < len(a.Protocols); {
		rest := a.Protocols[i:]
		if !s.hasTurns() || inStep(rest[0]) {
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

// Guarded returns the plan with a check on each step: one that changes what has been sent fails the run.
// Its machines must take their steps one at a time.
func (p *Plan) Guarded() *Plan {
	guarded := *p
	guarded.guarded = true
	return &guarded
}

func initialize(c *Cell) Step {
	c.Call(RoleInitializer)
	return replace
}

func inStep(p Protocol) bool {
	c, ok := p.(Collective)
	return ok && c.InStep()
}
