//go:build linux

package main

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// plainLoop is the run of [lattice] on one thread, with one array and no cells, messages, batches or checks.
// It draws the same numbers, so it must end in the same digest.
func plainLoop(side, generations int, fitness operators.Fitness) runtime.Generation {
	const seed = 1
	cfg, near := maga.Tuned(), topology.Of(topology.Torus{Width: side, Height: side})
	g := runtime.Generation{Population: make([]operators.Individual, len(near))}
	cells, old := g.Population, make([]operators.Individual, len(near))
	cost := func(ind operators.Individual) float64 { return ind.Score[0].Objectives[0] }

	var source operators.Source
	rng := rand.New(&source)
	begin := func(cell, stage int) { source.Seed(seed, uint64(cell), uint64(g.Number), uint64(stage)) }
	breed := func(operator func() operators.Genome) operators.Individual {
		call := rng.Uint64()
		source.Seed(call)
		genome := operator()
		source.Seed(call + 1)
		score, _ := fitness(genome, rng)
		g.Evaluations++
		return operators.Individual{Genome: genome, Score: score}
	}
	offer := func(cell int, child operators.Individual) {
		if cost(child) <= cost(cells[cell]) {
			cells[cell] = child
		}
	}

	for cell := range cells {
		begin(cell, 0)
		cells[cell] = breed(func() operators.Genome { return random(rng) })
	}
	for g.Number < generations {
		g.Number++
		for stage := 1; stage <= 2; stage++ { // competition, then crossover
			copy(old, cells)
			for cell, own := range old {
				rival := near[cell][0]
				for _, other := range near[cell] {
					if cost(old[other]) < cost(old[rival]) {
						rival = other
					}
				}
				if begin(cell, stage); stage == 1 && cost(own) >= cost(old[rival]) || stage == 2 && rng.Float64() < cfg.CrossoverRate && cost(own) > cost(old[rival]) {
					offer(cell, breed(func() operators.Genome { return onePoint([]operators.Genome{own.Genome, old[rival].Genome}, rng) }))
				}
			}
		}
		best := 0
		for cell, own := range cells {
			if begin(cell, 3); rng.Float64() < cfg.MutationRate {
				offer(cell, breed(func() operators.Genome { return redraw(own.Genome, rng) }))
			}
			if cost(cells[cell]) < cost(cells[best]) {
				best = cell
			}
		}
		begin(best, 4)
		if tried := breed(func() operators.Genome { return redraw(cells[best].Genome, rng) }); cost(tried) < cost(cells[best]) {
			cells[best] = tried
		}
	}
	return g
}
