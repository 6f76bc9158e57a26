// Rastrigin is a plugin that brings a whole problem, with no network in it. It gives only the
// problem, its fitness and its readable form, so the stock operators for real genes do the rest.
//
//	go build -o examples/rastrigin/ ./examples/rastrigin
//	vicinity run examples/rastrigin/rastrigin.yaml
package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

const name = "rastrigin"

func main() {
	plugins.Serve(
		operators.ProblemOf(operators.Spec{Name: name, Doc: "a bowl with a local minimum near each whole point, and 0 at the origin"}, state),
		operators.FitnessOf(operators.Spec{Name: "rastrigin-height", Doc: "is Rastrigin's function", Problem: name}, operators.Undecoded, height),
		operators.FormatterOf(operators.Spec{Name: "rastrigin-point", Doc: "writes the coordinates", Problem: name}, operators.Undecoded, format),
	)
}

type params struct {
	Dimensions int `default:"10" min:"1" max:"1000000" doc:"the number of coordinates"`
}

func state(_ []byte, p params) (operators.Problem, error) {
	return operators.Problem{
		Encoding:   operators.Reals,
		Length:     p.Dimensions,
		Min:        -5.12,
		Max:        5.12,
		Objectives: []string{"height"},
		Optimum:    new(0.0),
	}, nil
}

// height may differ between kinds of processor in its last digit, as a cosine does.
func height(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var sum float64
	for _, x := range g.Reals {
		sum += 10 + x*x - 10*math.Cos(2*math.Pi*x)
	}
	return operators.Cost(sum), nil
}

func format(_ operators.Problem, g operators.Genome) string { return fmt.Sprintf("x = %.4f", g.Reals) }
