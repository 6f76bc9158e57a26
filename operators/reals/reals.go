// Package reals has operators for genomes of real numbers between a problem's Min and
// Max. They know nothing else of any problem.
package reals

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// The names of the operators.
const (
	Random = "random-reals"
	Blend  = "blend"
	Nudge  = "nudge"
	Nudges = "nudges"
)

// Operators returns the operators of this package.
func Operators() operators.Set {
	spec := func(name, doc string, parents int) operators.Spec {
		return operators.Spec{Name: name, Doc: doc, Parents: parents, Encodings: []operators.Encoding{operators.Reals}}
	}
	return operators.Set{
		operators.InitializerOf(spec(Random, "draws each gene uniformly", 0), bounded, random),
		operators.CrossoverOf(spec(Blend, "draws each gene around the parents' two", 2), bounded, blend),
		operators.MutationOf(spec(Nudge, "moves one gene by a step of any scale", 0), bounded, nudge),
		operators.LocalSearchOf(spec(Nudges, "proposes several nudges", 0), bounded, nudges),
	}
}

func bounded(p operators.Problem) (operators.Problem, error) {
	if p.Length < 1 || !(p.Min < p.Max) || math.IsInf(p.Max-p.Min, 0) {
		return p, errors.New("the problem must give the length of its genomes, and a finite Min below its Max")
	}
	return p, nil
}

// between returns the value that is a share of the way from a to b, within the bounds.
func between(p operators.Problem, a, b, share float64) float64 {
	return min(max(a+float64(share*(b-a)), p.Min), p.Max)
}

func random(p operators.Problem, _ struct{}, rng *rand.Rand) operators.Genome {
	genes := make([]float64, p.Length)
	for i := range genes {
		genes[i] = between(p, p.Min, p.Max, rng.Float64())
	}
	return operators.Genome{Reals: genes}
}

type blendParams struct {
	Alpha float64 `default:"0.5" min:"0" max:"10" doc:"how far beyond each parent a gene may be, as a share of their distance"`
}

// blend is BLX-α (Eshelman and Schaffer, 1993).
func blend(p operators.Problem, parents []operators.Genome, params blendParams, rng *rand.Rand) operators.Genome {
	child := parents[0].Clone()
	for i, other := range parents[1].Reals {
		child.Reals[i] = between(p, child.Reals[i], other, float64(rng.Float64()*(1+2*params.Alpha))-params.Alpha)
	}
	return child
}

type nudgeParams struct {
	Scales int `default:"20" min:"1" max:"60" doc:"how many halvings of the whole range a step is drawn from"`
}

// nudge draws no normal deviate, whose last digit differs between processors.
func nudge(p operators.Problem, g operators.Genome, params nudgeParams, rng *rand.Rand) operators.Genome {
	child, i := g.Clone(), rng.IntN(len(g.Reals))
	step := math.Ldexp(p.Max-p.Min, -rng.IntN(params.Scales))
	child.Reals[i] = between(p, g.Reals[i], g.Reals[i]+step, rng.Float64()-0.5)
	return child
}

type nudgesParams struct {
	Tries int `default:"8" min:"1" max:"10000" doc:"how many nudges are proposed"`
}

func nudges(p operators.Problem, g operators.Genome, params nudgesParams, rng *rand.Rand) []operators.Genome {
	one := func(g operators.Genome, rng *rand.Rand) operators.Genome { return nudge(p, g, nudgeParams{20}, rng) }
	return operators.Mutation(one).Tries(params.Tries)(g, rng)
}
