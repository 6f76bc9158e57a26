package cga

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
)

var selections = map[string]func(pool []agents.Agent) agents.Draw{
	"tournament": tournament,
	"best":       best,
	"rank":       rank,
	"roulette":   roulette,
	"random":     random,
}

func compare(a, b agents.Agent) int { return a.Score.Compare(b.Score) }

func tournament(pool []agents.Agent) agents.Draw {
	return agents.Tournament(len(pool), func(i, j int) int { return compare(pool[i], pool[j]) })
}

func random(pool []agents.Agent) agents.Draw {
	return func(rng *rand.Rand) int { return rng.IntN(len(pool)) }
}

// best draws among those that tie.
func best(pool []agents.Agent) agents.Draw {
	top := slices.MinFunc(pool, compare)
	return wheel(pool, func(a agents.Agent) float64 {
		if compare(a, top) == 0 {
			return 1
		}
		return 0
	})
}

// rank weighs each by how many are no better.
func rank(pool []agents.Agent) agents.Draw {
	return wheel(pool, func(a agents.Agent) (weight float64) {
		for _, other := range pool {
			if compare(a, other) <= 0 {
				weight++
			}
		}
		return weight
	})
}

// roulette weighs each by how much better it is than the worst: in its violation, unless all violate equally.
func roulette(pool []agents.Agent) agents.Draw {
	top, worst := slices.MinFunc(pool, compare).Score[0], slices.MaxFunc(pool, compare).Score[0]
	return wheel(pool, func(a agents.Agent) float64 {
		if top.Violation < worst.Violation {
			return max(worst.Violation-a.Score[0].Violation, 0)
		}
		return max(worst.Objectives[0]-a.Score[0].Objectives[0], 0)
	})
}

func wheel(pool []agents.Agent, weight func(agents.Agent) float64) agents.Draw {
	weights := make([]float64, len(pool))
	for i, a := range pool {
		weights[i] = weight(a)
	}
	return agents.Roulette(weights)
}
