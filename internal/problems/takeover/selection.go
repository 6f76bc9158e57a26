package takeover

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
)

// selections choose among a cell and its neighbours, given which of them hold the best.
var selections = map[string]func(holds []bool) agents.Draw{
	"best": func(holds []bool) agents.Draw {
		return func(*rand.Rand) int { return max(slices.Index(holds, true), 0) }
	},
	"tournament": func(holds []bool) agents.Draw {
		return agents.Tournament(len(holds), func(i, _ int) int {
			if holds[i] {
				return -1
			}
			return 0
		})
	},
	// Ranks run from 1 for the worst, and equals share their mean.
	"rank": func(holds []bool) agents.Draw {
		others := len(slices.DeleteFunc(slices.Clone(holds), func(h bool) bool { return h }))
		return wheel(holds, float64(others+1+len(holds))/2, float64(1+others)/2)
	},
	"roulette": func(holds []bool) agents.Draw { return wheel(holds, 2, 1) },
}

func wheel(holds []bool, best, other float64) agents.Draw {
	fitness := make([]float64, len(holds))
	for i, h := range holds {
		fitness[i] = other
		if h {
			fitness[i] = best
		}
	}
	return agents.Roulette(fitness)
}

// selectionNames lists the names of the stock selections.
func selectionNames() []string { return slices.Sorted(maps.Keys(selections)) }
