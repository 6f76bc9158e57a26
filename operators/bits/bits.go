// Package bits has operators for genomes of zeros and ones. They know nothing
// of any problem.
//
// But for the uniform crossover, they are the operators of Oladele and Oladele, "Memetic Algorithm with
// Multi-Parent Crossover (MA-MPC) for Multi-Objective Network Design". The
// crossovers also suit real genes.
package bits

import (
	"errors"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/define"
)

// The names of the operators.
const (
	Random          = "random-bits"
	Diagonal        = "diagonal"
	TwoPoint        = "two-point"
	Uniform         = "uniform"
	PointsOrUniform = "two-point-or-uniform"
	Flip            = "bit-flip"
	Flips           = "bit-flips"
)

// Operators returns the operators of this package.
func Operators() operators.Set {
	bits, strings := []operators.Encoding{operators.Bits}, []operators.Encoding{operators.Bits, operators.Reals}
	rate := operators.Param{Name: "rate", Doc: "the probability that each bit is flipped", Default: 0.02, Max: 1}
	tries := operators.Param{Name: "tries", Doc: "how many genomes are proposed", Default: 1, Min: 1, Max: 10000, Integer: true}
	return operators.Set{
		operators.Define(operators.Spec{Name: Random, Doc: "draws each bit uniformly", Encodings: bits}, newRandom),
		define.Plain(operators.Spec{Name: Diagonal, Doc: "takes one segment from each of any number of parents", Encodings: strings},
			operators.Crossover(diagonal)),
		define.Plain(operators.Spec{Name: TwoPoint, Doc: "takes the other parent's genes between two cuts", Encodings: strings, Parents: 2},
			operators.Crossover(twoPoint)),
		define.Plain(operators.Spec{Name: Uniform, Doc: "takes each gene from any of the parents", Encodings: strings}, operators.Crossover(uniform)),
		define.Plain(operators.Spec{Name: PointsOrUniform, Doc: "is either of the two, at random", Encodings: strings, Parents: 2},
			operators.Crossover(twoPointOrUniform)),
		operators.Define(operators.Spec{Name: Flip, Doc: "flips each bit with a small probability", Encodings: bits, Params: []operators.Param{rate}}, newFlip),
		operators.Define(operators.Spec{Name: Flips, Doc: "proposes genomes that differ in one bit", Encodings: bits, Params: []operators.Param{tries}}, newFlips),
	}
}

func newRandom(p operators.Problem, _ operators.Params) (operators.Initializer, error) {
	if p.Length < 1 {
		return nil, errors.New("the problem must give the length of its genomes")
	}
	return func(rng *rand.Rand) operators.Genome {
		genes := make([]int32, p.Length)
		for i := range genes {
			genes[i] = rng.Int32N(2)
		}
		return operators.Genome{Ints: genes}
	}, nil
}

func newFlip(_ operators.Problem, params operators.Params) (operators.Mutation, error) {
	rate := params["rate"]
	return func(g operators.Genome, rng *rand.Rand) operators.Genome {
		g = g.Clone()
		for i := range g.Ints {
			if rng.Float64() < rate {
				g.Ints[i] ^= 1
			}
		}
		return g
	}, nil
}

func newFlips(_ operators.Problem, params operators.Params) (operators.LocalSearch, error) {
	tries := params.Int("tries")
	return func(g operators.Genome, rng *rand.Rand) []operators.Genome {
		near := make([]operators.Genome, min(tries, g.Len()))
		for i := range near {
			near[i] = g.Clone()
			near[i].Ints[rng.IntN(g.Len())] ^= 1
		}
		return near
	}, nil
}
