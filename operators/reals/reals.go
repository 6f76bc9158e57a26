// Package reals has operators for genomes of real numbers between a problem's Min and Max, or of its
// Variables. They know nothing else of any problem.
package reals

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// The names of the operators.
const (
	Random     = "random-reals"
	Blend      = "blend"
	SBX        = "sbx"
	SBXOrLine  = "sbx-or-line"
	Nudge      = "nudge"
	Polynomial = "polynomial"
	Gaussian   = "gaussian"
	Nudges     = "nudges"
)

// Operators returns the operators of this package.
func Operators() operators.Set {
	spec := func(name, doc string, parents int) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Parents: parents, Encodings: []operators.Encoding{operators.Reals}}
	}
	return operators.Set{
		operators.InitializerOf(spec(Random, "draws each gene uniformly", 0), Axes, random),
		operators.CrossoverOf(spec(Blend, "draws each gene around the parents' two", 2), Axes, blend),
		operators.CrossoverOf(spec(SBX, "draws half of the genes near one parent's or the other's", 2), Axes, simulatedBinary),
		operators.CrossoverOf(spec(SBXOrLine, "is sbx, or draws on the line through the parents", 2), Axes, sbxOrLine),
		operators.MutationOf(spec(Nudge, "moves one gene by a step of any scale", 0), Axes, nudge),
		operators.MutationOf(spec(Polynomial, "moves a few genes, mostly by a little", 0), Axes, polynomial),
		operators.MutationOf(spec(Gaussian, "moves a few genes by normal steps", 0), Axes, gaussian),
		operators.LocalSearchOf(spec(Nudges, "proposes several nudges", 0), Axes, nudges),
	}
}

func random(axes []Axis, _ struct{}, rng *rand.Rand) operators.Genome {
	genes := make([]float64, len(axes))
	for i := range genes {
		a := &axes[i]
		genes[i] = a.between(a.Low, a.High, rng.Float64())
	}
	return operators.Genome{Reals: genes}
}
