package de

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

// trial returns a new genome for the first of the donors.
func (p evolution) trial(donors []donor, f, cr float64, rng *rand.Rand) operators.Genome {
	own := donors[0].Genome.Reals
	plus, minus := difference(donors, rng)
	slices.SortStableFunc(donors, func(a, b donor) int { return a.Score.Compare(b.Score) })
	best := donors[int(p.greed*float64(len(donors))*rng.Float64())].Genome.Reals

	genes, forced := slices.Clone(own), rng.IntN(len(own))
	for i := range genes {
		if i == forced || rng.Float64() < cr {
			genes[i] = mutate(&p.axes[i], f, own[i], best[i], plus[i], minus[i], rng)
		}
	}
	// Neighbours that agree on a discrete value have no difference by which to leave it.
	if a := &p.axes[forced]; a.Discrete() && (rng.IntN(10) == 0 || slices.Equal(genes, own)) {
		genes[forced] = a.Next(genes[forced], rng)
	}
	return operators.Genome{Reals: genes}
}

// probe is [evolution.trial] for a short run of genes. Most often they are those of any donor plus a difference, as in
// Storn and Price's DE/rand/1/exp. Otherwise they jump, perhaps to where no donor is.
func (p evolution) probe(donors []donor, rng *rand.Rand) operators.Genome {
	const jumping, scales = 0.3, 4
	trial := donors[0].Genome.Clone()
	base := donors[rng.IntN(len(donors))].Genome.Reals
	plus, minus := difference(donors, rng)
	jumps, f := rng.Float64() < jumping, rng.Float64()
	for i := rng.IntN(len(p.axes)); ; i = (i + 1) % len(p.axes) {
		switch a := &p.axes[i]; {
		case !jumps:
			trial.Reals[i] = mutate(a, f, base[i], base[i], plus[i], minus[i], rng)
		case a.Ordered():
			reach := math.Ldexp(a.High-a.Low, -rng.IntN(scales))
			trial.Reals[i] = a.At(a.Position(trial.Reals[i]) + float64(reach*(float64(rng.Float64())-0.5)))
		default:
			trial.Reals[i] = a.Next(trial.Reals[i], rng)
		}
		if rng.IntN(2) == 0 {
			return trial
		}
	}
}

// difference returns the genes of two different donors, as far as there are so many besides the first.
func difference(donors []donor, rng *rand.Rand) (plus, minus []float64) {
	if len(donors) > 2 {
		donors = donors[1:]
	}
	i := rng.IntN(len(donors))
	j := (i + 1 + rng.IntN(max(len(donors)-1, 1))) % len(donors)
	if previous := donors[j].Previous; len(previous) > 0 && rng.IntN(2) == 0 {
		return donors[i].Genome.Reals, previous
	}
	return donors[i].Genome.Reals, donors[j].Genome.Reals
}

// mutate returns own + f·(best − own + plus − minus). A gene that would pass a bound goes halfway to it.
func mutate(a *reals.Axis, f, own, best, plus, minus float64, rng *rand.Rand) float64 {
	if !a.Ordered() {
		return []float64{best, plus}[rng.IntN(2)]
	}
	from := a.Position(own)
	to := from + float64(f*((a.Position(best)-from)+(a.Position(plus)-a.Position(minus))))
	switch {
	case to < a.Low:
		to = from + float64((a.Low-from)/2)
	case to > a.High:
		to = from + float64((a.High-from)/2)
	}
	return a.At(to)
}
