package agents

import "github.com/vicinity-evo/vicinity/operators"

// A Guest is a neighbour that has lent its state to a cell.
type Guest[T any] struct {
	Agent
	State T
}

// Gather returns the steps of a sweep in which each cell has its turns with all its neighbours, as in the gathering of
// a [Model]. In a turn, hold may change the cell's own state and that of each guest that has come, and nothing else
// touches them meanwhile. So whatever it moves between them is conserved, under any faults. The last step is then.
//
// It is for a [Collective] protocol, whose messages are of the kinds "meet" and "part".
func (s State[T]) Gather(c *Cell, hold func(own *T, guests []Guest[T]), then Step) Step {
	c.mustBeInStep()
	p := c.playing()
	p.then = then
	p.hold = func(c *Cell) Step {
		if c.faults.down() {
			return dismiss(c, nil, nil)
		}
		lent := c.Received()
		guests := make([]Guest[T], len(lent))
		for i, m := range lent {
			guests[i] = Guest[T]{m.Agents[0], s.of(c, m.State)}
		}
		own := s.Get(c)
		hold(&own, guests)
		s.Set(c, own)

		cells := make([]int, len(lent))
		var states operators.Values
		for i, m := range lent {
			cells[i] = m.From
			states = append(states, s.within(c, m.State, guests[i].State)...)
		}
		return dismiss(c, cells, states)
	}
	p.diary.fill(c, true)
	return nextMeeting(c)
}
