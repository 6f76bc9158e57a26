// Package benchmark states the problems by which algorithms are usually compared, as a plugin's author would.
// Each has its known optimum or front, and gives the same values on every processor.
package benchmark

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// Operators returns the statement and the fitness of each problem.
func Operators() operators.Set {
	return slices.Concat(
		define[bbobParams]("bbob", "the 24 noiseless functions of the BBOB suite"),
		define[zdt1]("zdt1", "two objectives, with a convex front"),
		define[zdt2]("zdt2", "two objectives, with a concave front"),
		define[zdt3]("zdt3", "two objectives, with a front in five parts"),
		define[zdt4]("zdt4", "two objectives, with many local fronts"),
		define[zdt6]("zdt6", "two objectives, with few solutions near the front"),
		define[dtlz1]("dtlz1", "several objectives, with a flat front and many local ones"),
		define[dtlz2]("dtlz2", "several objectives, with a spherical front"),
		define[oneMax]("onemax", "counts the bits that are zero"),
		define[mmdp]("mmdp", "deceptive blocks of six bits"),
		define[pPeaks]("p-peaks", "the distance to the nearest of many random strings"),
		define[nk]("nk", "Kauffman's rugged landscape, with adjacent neighbourhoods"),
	)
}

// A benchmark is the parameters of a problem, from which all else follows.
type benchmark interface {
	// state returns the problem with its known answer.
	state() operators.Problem
	// fitness returns the function that gives a genome's objectives.
	fitness() func(operators.Genome) operators.Score
}

// define returns the operators of a problem, whose data are its parameters.
func define[B benchmark](name, doc string) operators.Set {
	state := func(input []byte, b B) (p operators.Problem, err error) {
		if len(input) > 0 {
			return p, errors.New("it reads no file; leave that out, and set its parameters as in --set problem.NAME=VALUE")
		}
		p = b.state()
		p.Data, err = json.Marshal(b)
		return p, err
	}
	prepare := func(p operators.Problem, _ operators.Params) (operators.Fitness, error) {
		var b B
		if err := json.Unmarshal(p.Data, &b); err != nil {
			return nil, err
		}
		score := b.fitness()
		return func(g operators.Genome, _ *rand.Rand) (operators.Score, error) { return score(g), nil }, nil
	}
	return operators.Set{
		operators.ProblemOf(operators.Spec{Name: name, Doc: doc}, state),
		operators.Define(operators.Spec{Name: name + "-fitness", Doc: "scores the problem " + name, Problem: name}, prepare),
	}
}

// sum adds up a term for each element. No term is fused with the addition.
func sum(x []float64, term func(i int, x float64) float64) (total float64) {
	for i, v := range x {
		total += float64(term(i, v))
	}
	return total
}

func itself(_ int, x float64) float64 { return x }

func square(x float64) float64 { return float64(x * x) }

// cosTurns returns the cosine of so many whole turns.
func cosTurns(turns float64) float64 { return portable.Cos(2 * math.Pi * turns) }
