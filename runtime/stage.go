package runtime

import (
	"sync"
	"sync/atomic"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A stage is the memory of some scenes, which is used again once all of them have been played.
type stage struct {
	scenes   []operators.Scene
	cells    []int
	states   operators.Values
	unplayed atomic.Int32
}

var spareStages = sync.Pool{New: func() any { return new(stage) }}

// Perform implements [agents.Driver].
func (c *cellActor) Perform(part operators.Part, seed uint64, state operators.Values, others []*agents.Message) {
	w := c.band.worker
	if w.stage == nil {
		w.stage = spareStages.Get().(*stage)
	}
	s := w.stage
	cells := append(s.cells, c.number)
	states := append(s.states, state...)
	for _, m := range others {
		cells = append(cells, m.From)
		for _, v := range m.State { // which are too few to be worth a call of copy
			states = append(states, v)
		}
	}
	s.scenes = append(s.scenes, operators.Scene{Part: part, Generation: c.generation, Cells: cells[len(s.cells):len(cells):len(cells)], States: states[len(s.states):len(states):len(states)]})
	s.cells, s.states = cells, states
	w.requests = append(w.requests, request{Request: agents.Request{Role: agents.RoleModel, Seed: seed}, scene: &s.scenes[len(s.scenes)-1], stage: s, from: c, generation: c.generation})
}

// leaveStages says that the scenes of some requests have been played.
func leaveStages(requests []request) {
	for len(requests) > 0 {
		s, n := requests[0].stage, 1
		for n < len(requests) && requests[n].stage == s {
			n++
		}
		requests = requests[n:]
		if s != nil && s.unplayed.Add(int32(-n)) == 0 {
			s.scenes, s.cells, s.states = s.scenes[:0], s.cells[:0], s.states[:0]
			spareStages.Put(s)
		}
	}
}
