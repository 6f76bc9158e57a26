package plugintest

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// general is the name of the problems in package sample that are only an encoding.
const general = "sample"

// scorings are the ways in which the points of a pool are drawn.
var scorings = []struct {
	least, values int     // an objective is one of so many whole numbers from the least
	infeasible    float64 // the probability of a violation
}{
	{least: 1, values: 100},
	{least: -1, values: 3}, // ties, zeros and negative values
	{least: 7, values: 1},  // all are equal
	{least: 1, values: 100, infeasible: 0.5},
	{least: 1, values: 100, infeasible: 1},
}

// selectionCalls returns calls on pools of the genomes, with the smallest first.
func selectionCalls(genomes []operators.Genome, objectives int) []operators.Call {
	rng := operators.NewRand(0)
	var calls []operators.Call
	for _, size := range []int{1, 2, 3, 5, 9} {
		for scoring := range scorings {
			for _, count := range []int{1, 2, 4} {
				pool := &operators.Pool{Own: rng.IntN(size), Count: count}
				for range size {
					member := operators.Individual{Genome: genomes[rng.IntN(len(genomes))], Score: drawScore(scoring, objectives, rng)}
					pool.Individuals = append(pool.Individuals, member)
				}
				calls = append(calls, operators.Call{Pool: pool, Seed: uint64(len(calls)), Echo: true})
			}
		}
	}
	return calls
}

func drawScore(scoring, objectives int, rng *rand.Rand) operators.Score {
	way := scorings[scoring]
	var point operators.Point
	for range objectives {
		point.Objectives = append(point.Objectives, float64(way.least+rng.IntN(way.values)))
	}
	if rng.Float64() < way.infeasible {
		point.Violation = float64(1 + rng.IntN(3))
	}
	return operators.Score{point}
}

// withTwoObjectives adds a form with two objectives of the first general sample of each encoding.
// Any other problem says how many it has.
func withTwoObjectives(samples []operators.Sample) []operators.Sample {
	all := slices.Clone(samples)
	seen := make(map[operators.Encoding]bool)
	for _, s := range samples {
		if s.Problem.Name != general || seen[s.Problem.Encoding] {
			continue
		}
		seen[s.Problem.Encoding] = true
		s.Title += ", with two objectives"
		s.Problem.Objectives = []string{"cost", "delay"}
		all = append(all, s)
	}
	return all
}
