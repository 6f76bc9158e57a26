package plugintest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
)

type (
	cell      = operators.Cell[operators.Values]
	neighbour = operators.Neighbour[operators.Values]
)

const (
	cells     = 5 // in a walk, each a neighbour of the others
	keptSteps = 4 // of a generation are repeated, besides its last
)

// hearing is how many neighbours each cell hears, by generation. Few come last, so that a fault which has
// nothing to do with them is not put down to them.
var hearing = []int{cells - 1, cells - 1, cells - 1, cells - 1, 2, 1, 0}

// walk takes a small population through the generations, as a run would.
func (t *trial) walk(ctx context.Context, s operators.Session) error {
	genomes, err := t.genomes(ctx, cells)
	if err != nil {
		return err
	}
	population := make([]cell, cells)
	for i, g := range genomes {
		population[i] = cell{Number: i, Individual: t.scored(g), State: t.spec.Fields.Defaults()}
	}
	rng := operators.NewRand(0)
	began := time.Now()
	for generation, heard := range hearing {
		before := slices.Clone(population)
		for i, c := range before {
			if i > 0 && time.Since(began) > patience {
				break // a slow rule has one cell updated
			}
			c.Generation = generation + 1
			c.Neighbours = t.neighbours(before, i, heard)
			if population[i], err = t.update(ctx, s, c, rng); err != nil {
				return err
			}
		}
	}
	return nil
}

// neighbours returns what the first n of the other cells show to a cell.
func (t *trial) neighbours(population []cell, of, n int) []neighbour {
	var shown []neighbour
	for i, other := range population {
		if i != of && len(shown) < n {
			shown = append(shown, neighbour{Number: i, Individual: other.Individual, State: t.spec.Fields.Shown(other.State)})
		}
	}
	return shown
}

// update returns a cell after all the steps of its generation.
func (t *trial) update(ctx context.Context, s operators.Session, c cell, rng *rand.Rand) (cell, error) {
	for {
		call := operators.Call{Cell: new(c), Seed: rng.Uint64N(1e6), Echo: true}
		reply, err := t.do(ctx, s, call)
		if err != nil {
			return c, fmt.Errorf("%w%s%s", err, fewNeighbours(len(c.Neighbours)), t.show(call))
		}
		done := reply.Update
		if c.Step < keptSteps || len(done.Requests) == 0 {
			t.record(call, reply)
		}
		c.Individual = c.Individuals()[done.Holds]
		c.State = done.State
		if len(done.Requests) == 0 {
			return cell{Number: c.Number, Individual: c.Individual, State: c.State}, nil
		}
		if c.Offspring, err = t.serve(ctx, done.Requests, rng); err != nil {
			return c, fmt.Errorf("what it asked for could not be made: %w%s", err, t.show(call))
		}
		c.Step++
	}
}

// fewNeighbours explains a failure in a cell that has not heard all of its neighbours.
func fewNeighbours(heard int) string {
	if heard == cells-1 {
		return ""
	}
	return heardFew(heard)
}

func heardFew(heard int) string {
	return fmt.Sprintf("\n      the cell heard %d of its neighbours; with --loss or a failed neighbour, a cell may hear few or none", heard)
}

// serve returns the offspring that the requests ask for.
func (t *trial) serve(ctx context.Context, requests []operators.Request, rng *rand.Rand) ([]operators.Individual, error) {
	var offspring []operators.Individual
	for _, r := range requests {
		if r.Kind == operators.KindFitness {
			offspring = append(offspring, each(r.Genomes, t.scored)...)
			continue
		}
		role := operators.Role{Kind: r.Kind, Parents: len(r.Genomes)}
		genomes, err := t.offspring(ctx, role, operators.Call{Parents: r.Genomes, Seed: rng.Uint64()})
		if err != nil {
			return nil, err
		}
		for _, g := range genomes {
			child := t.scored(g)
			if r.Draft {
				child.Score = nil
			}
			offspring = append(offspring, child)
		}
	}
	return offspring, nil
}

// scored stands in for a fitness. Each objective is a bowl with a centre of its own.
func (t *trial) scored(g operators.Genome) operators.Individual {
	const widest = 1e100 // keeps a sum of squares finite
	values := append(each(g.Ints, func(v int32) float64 { return float64(v) }), g.Reals...)
	objectives := make([]float64, len(t.problem.Objectives))
	for j := range objectives {
		for i, v := range values {
			distance := min(max(v, -widest), widest) - float64((i+j)%3)
			objectives[j] += float64(distance * distance)
		}
	}
	return operators.Individual{Genome: g, Score: operators.Cost(objectives...)}
}
