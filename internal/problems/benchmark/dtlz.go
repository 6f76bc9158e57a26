package benchmark

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// The problems of Deb, Thiele, Laumanns and Zitzler (2002). The first variables place a solution along the front, and
// the others set its distance from that.
type (
	dtlz1 struct {
		Objectives int `default:"3" min:"2" max:"10" doc:"the number of objectives"`
		Distance   int `default:"5" min:"1" max:"100000" doc:"how many variables set the distance from the front"`
	}
	dtlz2 struct {
		Objectives int `default:"3" min:"2" max:"10" doc:"the number of objectives"`
		Distance   int `default:"10" min:"1" max:"100000" doc:"how many variables set the distance from the front"`
	}
)

func (b dtlz1) state() operators.Problem {
	return stateDTLZ(b.Objectives, b.Distance, func(direction []float64) float64 { return 2 * sum(direction, itself) })
}

func (b dtlz2) state() operators.Problem {
	return stateDTLZ(b.Objectives, b.Distance, func(direction []float64) float64 { return math.Sqrt(sphere(direction)) })
}

// stateDTLZ samples the front, on which a norm is 1, in about a thousand evenly spread directions.
func stateDTLZ(objectives, distance int, norm func([]float64) float64) operators.Problem {
	p := operators.Problem{Encoding: operators.Reals, Length: objectives - 1 + distance, Max: 1}
	for k := range objectives {
		p.Objectives = append(p.Objectives, fmt.Sprintf("f%d", k+1))
	}
	parts := 1
	for combin.Binomial(parts+objectives, objectives-1) <= 1000 {
		parts++
	}
	// Bars among the parts share them out between the objectives.
	for _, bars := range combin.Combinations(parts+objectives-1, objectives-1) {
		bars = slices.Concat([]int{-1}, bars, []int{parts + objectives - 1})
		point := make([]float64, objectives)
		for k := range point {
			point[k] = float64(bars[k+1] - bars[k] - 1)
		}
		length := norm(point)
		for k := range point {
			point[k] /= length
		}
		p.Front = append(p.Front, point)
	}
	return p
}

func (b dtlz1) fitness() func(operators.Genome) operators.Score {
	return func(x operators.Genome) operators.Score {
		g := sum(x.Reals[b.Objectives-1:], func(_ int, x float64) float64 { return 100 * (1 + square(x-0.5) - cosTurns(10*(x-0.5))) })
		return divide((1+g)/2, x.Reals[:b.Objectives-1], func(x float64) (float64, float64) { return 1 - x, x })
	}
}

func (b dtlz2) fitness() func(operators.Genome) operators.Score {
	return func(x operators.Genome) operators.Score {
		g := sum(x.Reals[b.Objectives-1:], func(_ int, x float64) float64 { return square(x - 0.5) })
		return divide(1+g, x.Reals[:b.Objectives-1], func(x float64) (float64, float64) {
			return portable.Sin(math.Pi / 2 * x), portable.Sin(math.Pi / 2 * (1 - x))
		})
	}
}

// divide has each variable give a part of a size to the last objective that is left, and pass a part on.
func divide(size float64, x []float64, parts func(float64) (given, passed float64)) operators.Score {
	f := make([]float64, len(x)+1)
	for i, v := range x {
		given, passed := parts(v)
		f[len(x)-i] = size * given
		size *= passed
	}
	f[0] = size
	return operators.Cost(f...)
}
