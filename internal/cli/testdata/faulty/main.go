// Faulty is a plugin whose operators go wrong.
package main

import (
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

func main() {
	score := func(name string, s operators.Score) operators.Operator {
		return operators.Plain(operators.Spec{Name: name}, operators.Fitness(func(operators.Genome, *rand.Rand) (operators.Score, error) {
			return s, nil
		}))
	}
	plugins.Serve(
		score("nan", operators.Cost(math.NaN())),
		score("nan2", operators.Cost(1, math.NaN())),
		score("flat2", operators.Cost(1, 2)),
		score("never", operators.Score{{Objectives: []float64{1}, Violation: 2}}),
		operators.Plain(operators.Spec{Name: "behead"}, operators.Mutation(func(g operators.Genome, _ *rand.Rand) operators.Genome {
			return operators.Genome{Ints: g.Ints[1:]}
		})),
	)
}
