package reals

import (
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

type nudgeParams struct {
	Scales int `default:"20" min:"1" max:"60" doc:"how many halvings of the whole range a step is drawn from"`
}

func nudge(axes []Axis, g operators.Genome, params nudgeParams, rng *rand.Rand) operators.Genome {
	child, i := g.Clone(), rng.IntN(len(g.Reals))
	a := &axes[i]
	step := math.Ldexp(a.High-a.Low, -rng.IntN(params.Scales))
	child.Reals[i] = a.move(g.Reals[i], step, float64(rng.Float64())-0.5, rng)
	return child
}

type nudgesParams struct {
	Tries int `default:"8" min:"1" max:"10000" doc:"how many nudges are proposed"`
}

func nudges(axes []Axis, g operators.Genome, params nudgesParams, rng *rand.Rand) []operators.Genome {
	one := func(g operators.Genome, rng *rand.Rand) operators.Genome { return nudge(axes, g, nudgeParams{20}, rng) }
	return operators.Mutation(one).Tries(params.Tries)(g, rng)
}

type polynomialParams struct {
	Eta   float64 `default:"20" min:"0" max:"1000" doc:"the distribution index; the larger, the smaller the steps"`
	Genes float64 `default:"1" min:"0" doc:"how many genes are moved, on average"`
}

// polynomial is the mutation of Deb and Goyal (1996) as NSGA-II has it, whose distribution ends at the bounds.
func polynomial(axes []Axis, g operators.Genome, params polynomialParams, rng *rand.Rand) operators.Genome {
	power := params.Eta + 1
	return moveSome(axes, g, params.Genes, rng, func(place float64) float64 {
		sign, room := -1.0, place
		if rng.IntN(2) == 0 {
			sign, room = 1, 1-place
		}
		u := float64(rng.Float64())
		return sign * (1 - portable.Pow(u+float64((1-u)*portable.Pow(1-room, power)), 1/power))
	})
}

type gaussianParams struct {
	Sigma float64 `default:"0.1" min:"0" max:"10" doc:"the standard deviation of a step, as a share of the gene's range"`
	Genes float64 `default:"1" min:"0" doc:"how many genes are moved, on average"`
}

func gaussian(axes []Axis, g operators.Genome, params gaussianParams, rng *rand.Rand) operators.Genome {
	return moveSome(axes, g, params.Genes, rng, func(float64) float64 { return params.Sigma * portable.Normal(rng) })
}

// moveSome moves so many genes on average, each by a share of its range that is drawn for its place, from 0 to 1.
// One that would pass a bound is put on it.
func moveSome(axes []Axis, g operators.Genome, genes float64, rng *rand.Rand, share func(place float64) float64) operators.Genome {
	child, rate := g.Clone(), genes/float64(len(axes))
	for i, value := range g.Reals {
		if a := &axes[i]; rng.Float64() < rate {
			span := a.High - a.Low
			child.Reals[i] = a.move(value, span, share(min(max((a.Position(value)-a.Low)/span, 0), 1)), rng)
		}
	}
	return child
}
