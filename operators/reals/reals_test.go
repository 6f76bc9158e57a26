package reals_test

import (
	"math"
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

const draws = 20_000

// sample returns many offspring of the same parents, which must all be valid.
func sample(t *testing.T, p operators.Problem, name string, parents ...[]float64) (genes [][]float64) {
	t.Helper()
	calls := make([]operators.Call, draws)
	for i := range calls {
		calls[i].Seed = uint64(i)
		for _, parent := range parents {
			calls[i].Parents = append(calls[i].Parents, operators.Genome{Reals: parent})
		}
	}
	replies, err := operators.Apply(t.Context(), reals.Operators(), p, operators.Choice{Name: name}, calls...)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range replies {
		if err := p.CheckGenome(r.Genomes[0]); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		genes = append(genes, r.Genomes[0].Reals)
	}
	return genes
}

func wantShare(t *testing.T, what string, genes [][]float64, want float64, is func([]float64) bool) {
	t.Helper()
	got := float64(len(slices.DeleteFunc(slices.Clone(genes), func(x []float64) bool { return !is(x) }))) / draws
	if math.Abs(got-want) > 4*math.Sqrt(want*(1-want)/draws) {
		t.Errorf("%s: a share of %v, want %v", what, got, want)
	}
}

var mixed = operators.Problem{Encoding: operators.Reals, Length: 4, Variables: []operators.Variable{
	{Min: 1e-4, Max: 1, Log: true}, {Min: -1, Max: 2, Integer: true}, {Choices: []string{"a", "b", "c"}}, {Min: 1, Max: 1000, Integer: true, Log: true},
}}

func TestFirstGenomesAreEvenAlongEachAxis(t *testing.T) {
	genes := sample(t, mixed, reals.Random)
	wantShare(t, "the lowest decade", genes, 0.25, func(x []float64) bool { return x[0] < 1e-3 })
	wantShare(t, "the least integer", genes, 0.25, func(x []float64) bool { return x[1] == -1 })
	wantShare(t, "the last choice", genes, 1./3, func(x []float64) bool { return x[2] == 2 })
	wantShare(t, "one", genes, math.Log(3)/math.Log(2001), func(x []float64) bool { return x[3] == 1 })
}

func TestVariablesKeepTheirKinds(t *testing.T) {
	low, high := []float64{1e-4, -1, 0, 1}, []float64{1, 2, 2, 1000}
	for _, name := range []string{reals.Blend, reals.SBX, reals.SBXOrLine} {
		wantShare(t, name+" makes the choice between its parents'", sample(t, mixed, name, low, high), 0, func(x []float64) bool { return x[2] == 1 })
	}
	for _, name := range []string{reals.Nudge, reals.Polynomial, reals.Gaussian} {
		genes := sample(t, mixed, name, high)
		wantShare(t, name+" changes the integer", genes, 0.25, func(x []float64) bool { return x[1] != 2 })
		wantShare(t, name+" takes the far choice", genes, 0.125, func(x []float64) bool { return x[2] == 0 })
	}
}

func TestPublishedDistributions(t *testing.T) {
	line := operators.Problem{Encoding: operators.Reals, Length: 1, Min: -50, Max: 50}
	// Half of the genes are crossed, and their spread β is below b < 1 with the probability b²¹/2.
	genes := sample(t, line, reals.SBX, []float64{-1}, []float64{1})
	wantShare(t, "sbx contracts", genes, math.Pow(0.95, 21)/4, func(x []float64) bool { return math.Abs(x[0]) < 0.95 })
	wantShare(t, "sbx expands", genes, math.Pow(1.1, -21)/4, func(x []float64) bool { return math.Abs(x[0]) > 1.1 })
	wantShare(t, "sbx exchanges", genes, 0.25, func(x []float64) bool { return x[0] > 0 })
	wantShare(t, "polynomial", sample(t, line, reals.Polynomial, []float64{0}), math.Pow(0.95, 21)/2, func(x []float64) bool { return x[0] > 5 })
	wantShare(t, "gaussian", sample(t, line, reals.Gaussian, []float64{0}), 0.158655, func(x []float64) bool { return x[0] < -10 })

	onBound := func(x []float64) bool { return x[0] == 50 }
	wantShare(t, "sbx reaches a bound", sample(t, line, reals.SBX, []float64{0}, []float64{49.9}), 0, onBound)
	wantShare(t, "polynomial reaches a bound", sample(t, line, reals.Polynomial, []float64{49.9}), 0, onBound)
}
