// Package history measures each generation of a run, in time that is linear in its genes and links.
package history

import (
	"math"
	"slices"
)

// The names of the columns that other packages read.
const (
	Generation  = "generation"
	Evaluations = "evaluations"
	Best        = "best"
	Hypervolume = "hypervolume"
	Distinct    = "distinct"
	Entropy     = "entropy"
	Distance    = "mean_distance"
	MoransI     = "morans_i"
	Lineages    = "lineages"

	// These are followed by an objective, by a kind of message, by a role, or by a field.
	Reference   = "reference_"
	Messages    = "messages_"
	Offspring   = "offspring_"
	Improvement = "improvement_"
	State       = "state_"
)

// cellsDown is the column that follows the measures of a model.
const cellsDown = "cells_down"

// A History is what has been recorded of a run. It keeps a bounded sample of the rows.
type History struct {
	Columns []string
	Lattice Lattice
	Frames  []Frame

	rows   [][]float64 // evenly spaced, and then the latest
	added  int
	halved int // times
}

// An Entry is the record of one generation.
type Entry struct {
	Row   []float64 // NaN where there is no value
	Frame *Frame    // nil for most generations
	// Found holds the feasible points that have entered the run's solutions, as users read them.
	Found [][]float64
}

// Add takes the row and the frame of an entry, if it has them.
func (h *History) Add(e Entry) {
	const mostRows = 2048
	if e.Frame != nil {
		h.Frames = append(h.Frames, *e.Frame)
	}
	if e.Row == nil {
		return
	}
	if h.added > 0 && (h.added-1)%(1<<h.halved) != 0 {
		h.rows = h.rows[:len(h.rows)-1]
	}
	h.rows = append(h.rows, e.Row)
	h.added++
	if len(h.rows) > mostRows {
		for i := range mostRows/2 + 1 {
			h.rows[i] = h.rows[2*i]
		}
		h.rows = h.rows[:mostRows/2+1]
		h.halved++
	}
}

// Clone returns a copy that later additions do not change.
func (h History) Clone() History {
	h.rows = slices.Clone(h.rows)
	h.Frames = slices.Clip(h.Frames)
	return h
}

// Measures returns the columns of a simulation that are its model's.
func (h History) Measures() []string { return h.Columns[1:max(slices.Index(h.Columns, cellsDown), 1)] }

// Column returns the values of the named column, or nil if there is none or it is empty.
func (h History) Column(name string) []float64 {
	at := slices.Index(h.Columns, name)
	if at < 0 || !slices.ContainsFunc(h.rows, func(row []float64) bool { return !math.IsNaN(row[at]) }) {
		return nil
	}
	values := make([]float64, len(h.rows))
	for i, row := range h.rows {
		values[i] = row[at]
	}
	return values
}
