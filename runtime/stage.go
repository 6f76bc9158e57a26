package runtime

import (
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A stage holds the scenes that some cells of one band want the model to play, and then their outcomes. A scene is
// so little work that the pool and the gateway take a whole stage as one request.
type stage struct {
	scenes []operators.Scene
	acts   []act // by scene

	// These are the memory of the scenes.
	cells  []int
	states []float64
}

// An act is a cell's part in a scene.
type act struct {
	cell    *cellActor
	seed    uint64
	outcome operators.Values
	err     error
}

// mostScenes bounds those of a stage.
const mostScenes = 64

var spareStages = sync.Pool{New: func() any { return new(stage) }}

// Perform implements [agents.Driver].
func (c *cellActor) Perform(part operators.Part, seed uint64, state operators.Values, others []*agents.Message) {
	w := c.band.worker
	if w.stage == nil || len(w.stage.scenes) == c.band.pace.stageSize {
		w.stage = spareStages.Get().(*stage)
		w.requests = append(w.requests, request{from: c, stage: w.stage})
	}
	s := w.stage
	numbers := len(state)
	for _, m := range others {
		numbers += len(m.State)
	}
	cells, states := extend(&s.cells, 1+len(others)), extend(&s.states, numbers)
	scene := &extend(&s.scenes, 1)[0]
	scene.Part, scene.Generation = part, c.generation
	scene.Cells, scene.States = cells, states
	s.acts = append(s.acts, act{cell: c, seed: seed})

	cells[0] = c.number
	states = fill(states, state)
	for i, m := range others {
		cells[1+i] = m.From
		states = fill(states, m.State)
	}
}

// extend makes a list longer, and returns its new elements, which may hold anything.
func extend[T any](list *[]T, by int) []T {
	first := len(*list)
	if cap(*list)-first < by {
		*list = slices.Grow(*list, by)
	}
	*list = (*list)[:first+by]
	return since(*list, first)
}

// fill is faster than copy for a handful of values. It returns the room that is left.
func fill(room, values operators.Values) operators.Values {
	for i, v := range values { //nolint:staticcheck // see above
		room[i] = v
	}
	return room[len(values):]
}

// since returns the end of a list, with no room for more.
func since[T any](list []T, first int) []T { return list[first:len(list):len(list)] }

// play fills in the checked outcome of each scene on the stages among some requests.
func (g *gateway) play(s *scratch, requests []request) {
	o := &s.playing
	for i := range requests {
		if st := requests[i].stage; st != nil {
			for k := range st.scenes {
				o.add(operators.Call{Scene: &st.scenes[k], Seed: st.acts[k].seed}, job{binding: g.model, generation: st.scenes[k].Generation})
			}
		}
	}
	replies := g.fill(s, *o)
	for i := range requests {
		if st := requests[i].stage; st != nil {
			for k := range st.scenes {
				st.acts[k].outcome = replies[k].Outcome
				st.acts[k].err = g.checkOutcome(&st.scenes[k], &replies[k])
			}
			replies = replies[len(st.scenes):]
		}
	}
}

// leave has each cell receive its act, and ends the life of the stage.
func (s *stage) leave() {
	for i := range s.acts {
		s.acts[i].cell.receive(&s.acts[i])
	}
	*s = stage{scenes: s.scenes[:0], acts: emptied(s.acts), cells: s.cells[:0], states: s.states[:0]}
	spareStages.Put(s)
}
