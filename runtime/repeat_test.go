package runtime_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// plainLoop is MAGA as the paper's pseudo-code has it: one thread, one array,
// and no cells, messages or batches.
func plainLoop(top topology.Topology, cfg maga.Config, seed uint64, evaluations int) runtime.Generation {
	g := runtime.Generation{Population: make([]operators.Individual, top.Len())}
	lattice := g.Population
	cost := func(ind operators.Individual) float64 { return ind.Score[0].Objectives[0] }
	stream := func(cell, step int) *rand.Rand {
		return operators.NewRand(seed, uint64(cell), uint64(g.Number), uint64(step))
	}
	// breed makes genomes with a call's seed, and scores them with the next.
	breed := func(rng *rand.Rand, operator func(*rand.Rand) []operators.Genome) (offspring []operators.Individual) {
		call := rng.Uint64()
		for i, genome := range operator(operators.NewRand(call)) {
			score, _ := zeros(genome, operators.NewRand(call+1+uint64(i)))
			offspring = append(offspring, operators.Individual{Genome: genome, Score: score})
		}
		g.Evaluations += len(offspring)
		return offspring
	}
	replace := func(cell int, rng *rand.Rand, operator func(*rand.Rand) operators.Genome) {
		child := breed(rng, func(rng *rand.Rand) []operators.Genome { return []operators.Genome{operator(rng)} })[0]
		if g.Number == 0 || !cfg.Elitist || cost(child) <= cost(lattice[cell]) {
			lattice[cell] = child
		}
	}
	bestOf := func(lattice []operators.Individual, cells []int) int {
		return slices.MinFunc(slices.Sorted(slices.Values(cells)), func(a, b int) int { return int(cost(lattice[a]) - cost(lattice[b])) })
	}

	var all []int
	for cell := range lattice {
		all = append(all, cell)
		replace(cell, stream(cell, 0), randomBits)
	}
	for g.Evaluations < evaluations {
		g.Number++
		for step := range 2 { // competition, then crossover
			old := slices.Clone(lattice)
			for cell, own := range old {
				rng, rival := stream(cell, 1+step), old[bestOf(old, top.Neighbours(cell))]
				if step == 0 && cost(own) >= cost(rival) || step == 1 && rng.Float64() < cfg.CrossoverRate && cost(own) > cost(rival) {
					replace(cell, rng, func(rng *rand.Rand) operators.Genome {
						return onePoint([]operators.Genome{own.Genome, rival.Genome}, rng)
					})
				}
			}
		}
		for cell, own := range lattice {
			if rng := stream(cell, 3); rng.Float64() < cfg.MutationRate {
				replace(cell, rng, func(rng *rand.Rand) operators.Genome { return flip(own.Genome, rng) })
			}
		}
		old := slices.Clone(lattice)
		for cell, own := range old {
			rivals := all
			if cfg.LocalLearning {
				rivals = append(top.Neighbours(cell), cell)
			}
			if bestOf(old, rivals) != cell {
				continue
			}
			for _, near := range breed(stream(cell, 4), func(rng *rand.Rand) []operators.Genome { return flips(own.Genome, rng) }) {
				if cost(near) < cost(lattice[cell]) {
					lattice[cell] = near
				}
			}
		}
	}
	return g
}

func TestOneSeedGivesOneRun(t *testing.T) {
	const evaluations = 300
	placements := map[string][]operators.Provider{
		"in-process":        {slices.Concat(variation, fitness)},
		"one plugin":        {startPlugin(t, "all")},
		"two plugins":       {startPlugin(t, "variation"), startPlugin(t, "fitness")},
		"fitness in plugin": {variation, startPlugin(t, "fitness")},
	}
	local := maga.Config{CrossoverRate: 0.6, MutationRate: 0.4, LocalLearning: true}
	for _, c := range []struct {
		top  topology.Topology
		maga maga.Config
	}{
		{topology.Torus{Width: 5, Height: 4}, maga.Paper()},
		{topology.Moore{Width: 4, Height: 4}, maga.Tuned()},
		{topology.Ring(17), local},
		{topology.Complete(6), maga.Paper()},
	} {
		want := plainLoop(c.top, c.maga, 7, evaluations)
		if other := plainLoop(c.top, c.maga, 8, evaluations); other.Digest() == want.Digest() {
			t.Errorf("%T: two seeds give one digest", c.top)
		}
		for name, providers := range placements {
			for _, workers := range []int{1, 8} {
				for _, batch := range []int{1, 3, 1000} {
					cfg := config()
					cfg.Topology, cfg.Algorithm, cfg.Limits = c.top, maga.New(c.maga), runtime.Limits{Evaluations: evaluations}
					cfg.Providers, cfg.Workers, cfg.BatchSize = providers, workers, batch
					if got := mustRun(t, cfg).Generation; identify(got) != identify(want) {
						t.Errorf("%T, %s, %d workers, batches of %d:\n got %s\nwant %s", c.top, name, workers, batch, identify(got), identify(want))
					}
				}
			}
		}
	}
}

func identify(g runtime.Generation) string {
	return fmt.Sprintf("generation %d, %d evaluations, digest %s", g.Number, g.Evaluations, g.Digest())
}

func TestDigestSeesEveryPart(t *testing.T) {
	genome := operators.Genome{Ints: []int32{1, 2}}
	seen := make(map[string]bool)
	populations := [][]operators.Individual{
		{{Genome: genome, Score: operators.Cost(1)}},
		{{Genome: genome, Score: operators.Cost(2)}},
		{{Genome: genome, Score: operators.Score{{Objectives: []float64{1}, Violation: 1}}}},
		{{Genome: operators.Genome{Ints: []int32{2, 1}}, Score: operators.Cost(1)}},
		{{Genome: operators.Genome{Ints: genome.Ints, Reals: []float64{0}}, Score: operators.Cost(1)}},
		{{Genome: genome}, {}},
		{{}, {Genome: genome}},
	}
	for _, p := range populations {
		seen[runtime.Generation{Population: p}.Digest()] = true
	}
	if len(seen) != len(populations) {
		t.Errorf("%d digests for %d populations", len(seen), len(populations))
	}
}
