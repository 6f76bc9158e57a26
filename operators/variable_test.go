package operators_test

import (
	"math"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
)

func state(t *testing.T, p operators.Problem) (operators.Problem, error) {
	p.Objectives = []string{"cost"}
	set := operators.Set{operators.ProblemOf(operators.Spec{Name: "p"}, func([]byte, struct{}) (operators.Problem, error) { return p, nil })}
	return operators.State(t.Context(), set, operators.Choice{Name: "p"}, nil)
}

func TestWrongVariablesAreNamed(t *testing.T) {
	for want, v := range map[string]operators.Variable{
		`"x2" has no bounds`:       {},
		`two of its variables`:     {Name: "x1", Max: 1},
		"a max above its min":      {Min: 3},
		"a finite min and max":     {Max: math.Inf(1)},
		"whole bounds":             {Max: 1.5, Integer: true},
		"a min above 0":            {Max: 1, Log: true},
		"keep one or the other":    {Max: 1, Choices: []string{"a"}},
		`has the choice "a" twice`: {Choices: []string{"a", "b", "a"}},
	} {
		_, err := state(t, operators.Problem{Variables: []operators.Variable{{Max: 1}, v}})
		wantError(t, err, want)
	}
	one := []operators.Variable{{Max: 1}}
	for want, p := range map[string]operators.Problem{
		`give "reals"`: {Encoding: operators.Bits, Variables: one}, "leave the length out": {Length: 2, Variables: one},
		"each variable its own": {Max: 1, Variables: one}, `"bits", "permutation" or "reals"`: {Length: 2},
	} {
		_, err := state(t, p)
		wantError(t, err, want)
	}
}

func TestGenomesMustSuitTheirVariables(t *testing.T) {
	p, err := state(t, operators.Problem{Variables: []operators.Variable{{Name: "n", Min: 1, Max: 3, Integer: true}, {Name: "kind", Choices: []string{"a", "b"}}}})
	wantError(t, err, "")
	for want, genes := range map[string][]float64{
		"": {3, 1}, "1 genes, not 2": {3}, `"n" is 4, not from 1 to 3`: {4, 0}, "not a whole number": {1.5, 0}, `"kind" is 2`: {1, 2}, `"n" is NaN`: {math.NaN(), 0},
	} {
		wantError(t, p.CheckGenome(operators.Genome{Reals: genes}), want)
	}
}
