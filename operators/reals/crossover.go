package reals

import (
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

type blendParams struct {
	Alpha float64 `default:"0.5" min:"0" max:"10" doc:"how far beyond each parent a gene may be, as a share of their distance"`
}

// blend is BLX-α (Eshelman and Schaffer, 1993).
func blend(axes []Axis, parents []operators.Genome, params blendParams, rng *rand.Rand) operators.Genome {
	child := parents[0].Clone()
	for i, other := range parents[1].Reals {
		share := float64(rng.Float64()*(1+2*params.Alpha)) - params.Alpha
		child.Reals[i] = axes[i].mix(child.Reals[i], other, share)
	}
	return child
}

type sbxParams struct {
	Eta float64 `default:"20" min:"0" max:"1000" doc:"the distribution index; the larger, the nearer a gene stays to a parent's"`
}

// simulatedBinary is SBX (Deb and Agrawal, 1995) as NSGA-II has it, whose distribution ends at the bounds.
func simulatedBinary(axes []Axis, parents []operators.Genome, params sbxParams, rng *rand.Rand) operators.Genome {
	child, power := parents[0].Clone(), params.Eta+1
	for i, other := range parents[1].Reals {
		a, near, far := &axes[i], child.Reals[i], other
		if rng.IntN(2) == 0 || near == far {
			continue
		}
		if rng.IntN(2) == 0 {
			near, far = far, near
		}
		from, to := a.Position(near), a.Position(far)
		room := from - a.Low
		if from > to {
			room = a.High - from
		}
		widest := 1 + 2*room/math.Abs(to-from)
		u := float64(rng.Float64() * (2 - portable.Pow(widest, -power)))
		if u > 1 {
			u = 1 / (2 - u)
		}
		spread := portable.Pow(u, 1/power) // the two children's distance as a share of their parents'
		child.Reals[i] = a.mix(near, far, (1-spread)/2)
	}
	return child
}

// clippedSBX puts a gene that would pass a bound on that bound, where an optimum often is.
func clippedSBX(axes []Axis, parents []operators.Genome, params sbxParams, rng *rand.Rand) operators.Genome {
	child := parents[0].Clone()
	for i, other := range parents[1].Reals {
		if rng.IntN(2) == 0 {
			continue
		}
		spread := portable.Pow(1-float64(rng.Float64()), 1/(params.Eta+1))
		if rng.IntN(2) == 0 {
			spread = 1 / spread
		}
		if rng.IntN(2) == 0 {
			spread = -spread
		}
		child.Reals[i] = axes[i].mix(child.Reals[i], other, (1+spread)/2)
	}
	return child
}

// sbxOrLine suits a problem of which it is not known whether its variables must change together. Sometimes it draws
// the child on the line through the parents, at most their distance from the first.
func sbxOrLine(axes []Axis, parents []operators.Genome, params sbxParams, rng *rand.Rand) operators.Genome {
	const lines = 0.3
	if rng.Float64() >= lines {
		return clippedSBX(axes, parents, params, rng)
	}
	child, share := parents[0].Clone(), float64(2*rng.Float64())-1
	for i, other := range parents[1].Reals {
		child.Reals[i] = axes[i].mix(child.Reals[i], other, share)
	}
	return child
}
