package agents

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Schedule is the order in which cells update. The empty one is [Sync].
//
// Under the others a cell takes turns. In a turn it speaks its protocols from first to
// last while its neighbours stand still, so each [Cell.Exchange] finds them as their
// latest turns left them. A generation is one sweep of turns.
type Schedule string

// The schedules.
const (
	// Sync has all cells speak each protocol at once.
	Sync Schedule = "sync"
	// Line gives turns in the order of the cells' numbers.
	Line Schedule = "line"
	// FixedRandom gives them in one random order, and NewRandom in another for each sweep.
	FixedRandom Schedule = "fixed-random"
	NewRandom   Schedule = "new-random"
	// Uniform gives each next turn to a cell drawn uniformly, with replacement. Every cell
	// has a Poisson clock, so a sweep of n cells has n turns on average.
	Uniform Schedule = "uniform"
	// Free lets a cell take its next turn without waiting for its neighbours. It alone
	// is not repeatable.
	Free Schedule = "free"
)

// Schedules lists the schedules.
func Schedules() []Schedule { return []Schedule{Sync, Line, FixedRandom, NewRandom, Uniform, Free} }

func (s Schedule) check() error {
	if s != "" && !slices.Contains(Schedules(), s) {
		return fmt.Errorf("the schedule is %q, not one of %q", s, Schedules())
	}
	return nil
}

// hasTurns reports whether cells take turns, as they do under all schedules but [Sync].
func (s Schedule) hasTurns() bool { return s != "" && s != Sync }

// A moment is when in a sweep a cell takes a turn.
type moment struct {
	time float64 // from 0 to 1
	cell int
}

func (m moment) compare(other moment) int {
	return cmp.Or(cmp.Compare(m.time, other.time), cmp.Compare(m.cell, other.cell))
}

// turns appends the moments of a cell's turns in a generation, in order. They follow from
// the seed, so a cell knows those of its neighbours without asking. Under [Sync] they are those of [NewRandom].
func (s Schedule) turns(moments []moment, seed uint64, cell, generation int) []moment {
	if s == Line || s == Free {
		return append(moments, moment{0, cell})
	}
	if s == FixedRandom {
		generation = 0
	}
	var source operators.Source
	source.Seed(seed, uint64(cell), uint64(generation), orderStream)
	if s != Uniform {
		return append(moments, moment{unit(&source), cell})
	}
	// Knuth's way to draw a Poisson number, with a mean of 1.
	for product := unit(&source); product > 1/math.E; product *= unit(&source) {
		moments = append(moments, moment{unit(&source), cell})
	}
	slices.SortFunc(moments, moment.compare)
	return moments
}

// unit draws a number from 0 up to but not including 1.
func unit(s *operators.Source) float64 { return float64(s.Uint64()>>11) / (1 << 53) }
