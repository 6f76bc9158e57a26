package main

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// valley is a problem and its fitness. The stock operators for reals do the rest.
var valley = operators.Set{
	operators.ProblemOf(operators.Spec{Name: "valley", Doc: "Rosenbrock's curved valley, whose floor falls to 0"}, stateValley),
	operators.FitnessOf(operators.Spec{Name: "valley-height", Doc: "is Rosenbrock's function", Problem: "valley"}, operators.Undecoded, height),
}

type valleyParams struct {
	Dimensions int `default:"5" min:"2" max:"10000" doc:"the number of coordinates"`
}

func stateValley(_ []byte, p valleyParams) (operators.Problem, error) {
	return operators.Problem{
		Encoding:   operators.Reals,
		Length:     p.Dimensions,
		Min:        -2,
		Max:        2,
		Objectives: []string{"height"},
		Optimum:    new(0.0),
	}, nil
}

// height converts each product, so that all processors round it alike.
func height(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var sum float64
	for i, next := range g.Reals[1:] {
		x := g.Reals[i]
		wall := next - float64(x*x)
		sum += float64(100*wall*wall) + float64((1-x)*(1-x))
	}
	return operators.Cost(sum), nil
}
