package model

import (
	"encoding/json"
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Cell is what a rule sees. It is valid until the rule returns.
type Cell[S any] struct {
	State S
	// Neighbours holds the states of those that were heard, in the order of their numbers. Under faults there may
	// be none. Only a gathering may change them.
	Neighbours []S

	Number     int // of the cell
	Generation int // from 1, and 0 for the fresh values of the first state

	numbers []int // of the neighbours
	space   Space
}

// Count returns the number of neighbours of which something is true.
func (c *Cell[S]) Count(is func(S) bool) int { return count(c.Neighbours, is) }

// NumberOf returns that of the i'th neighbour's cell.
func (c *Cell[S]) NumberOf(i int) int { return c.numbers[i] }

// Offset returns the columns to the right and the rows down at which the i'th neighbour lies. They are
// zero unless the topology is a lattice or a ring.
func (c *Cell[S]) Offset(i int) (dx, dy int) {
	s := c.space
	if s.Width == 0 {
		return 0, 0
	}
	dx = c.numbers[i]%s.Width - c.Number%s.Width
	dy = c.numbers[i]/s.Width - c.Number/s.Width
	if s.Wraps {
		return shortest(dx, s.Width), shortest(dy, s.Height)
	}
	return dx, dy
}

// shortest returns the least offset that leads round a circle to where another does.
func shortest(offset, size int) int {
	switch {
	case 2*offset > size:
		return offset - size
	case 2*offset < -size:
		return offset + size
	}
	return offset
}

// A World is all cells, as only a model's first state, its measures and its condition to stop see them.
type World[S any] struct {
	Cells      []S // by number, and so row by row on a lattice
	Generation int
	Space
}

// Count returns the number of cells of which something is true.
func (w *World[S]) Count(is func(S) bool) int { return count(w.Cells, is) }

func count[S any](states []S, is func(S) bool) (n int) {
	for _, s := range states {
		if is(s) {
			n++
		}
	}
	return n
}

// A Space is the size of a lattice, or of a ring as one row. It is zero for any other topology.
type Space struct {
	Width  int  `json:"width"`
	Height int  `json:"height"`
	Wraps  bool `json:"wraps"` // around its edges
}

// Problem returns the one with which a model is opened in the space.
func (s Space) Problem() operators.Problem {
	data, _ := json.Marshal(s) // which has nothing that could fail
	return operators.Problem{Data: data}
}

func decodeSpace(p operators.Problem) (s Space, err error) {
	if len(p.Data) == 0 {
		return s, nil
	}
	if err := json.Unmarshal(p.Data, &s); err != nil {
		return s, fmt.Errorf("its space is not understood: %w", err)
	}
	return s, nil
}
