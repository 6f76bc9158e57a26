package benchmark

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// The problems of Zitzler, Deb and Thiele (2000).
type (
	zdt1 struct {
		Dimensions int `default:"30" min:"2" max:"100000" doc:"the number of variables"`
	}
	zdt2 zdt1
	zdt3 zdt1
	zdt4 struct {
		Dimensions int `default:"10" min:"2" max:"100000" doc:"the number of variables"`
	}
	zdt6 zdt4
)

// A zdt's first objective depends on the first variable alone. Its second is g·h(f1, g), where g depends on
// the others and is 1 on the front.
type zdt struct {
	f1 func(x float64) float64
	g  func(rest []float64) float64
	h  func(f1, g float64) float64
}

var (
	convexZDT     = zdt{plainF1, linearG, convexH}
	concaveZDT    = zdt{plainF1, linearG, concaveH}
	brokenZDT     = zdt{plainF1, linearG, brokenH}
	multimodalZDT = zdt{plainF1, rastriginG, convexH}
	unevenZDT     = zdt{unevenF1, rootG, concaveH}
)

func (b zdt1) state() operators.Problem { return convexZDT.state(b.Dimensions, 0) }
func (b zdt2) state() operators.Problem { return concaveZDT.state(b.Dimensions, 0) }
func (b zdt3) state() operators.Problem { return brokenZDT.state(b.Dimensions, 0) }

func (b zdt4) state() operators.Problem {
	p := multimodalZDT.state(b.Dimensions, 0)
	p.Min, p.Max = 0, 0
	p.Variables = slices.Repeat([]operators.Variable{{Min: -5, Max: 5}}, b.Dimensions)
	p.Variables[0] = operators.Variable{Max: 1}
	return p
}

func (b zdt6) state() operators.Problem {
	// The first objective is least where tan(6πx) = 9π.
	const lowest = 0.08145779687998357
	return unevenZDT.state(b.Dimensions, unevenF1(lowest))
}

func (zdt1) fitness() func(operators.Genome) operators.Score { return convexZDT.score }
func (zdt2) fitness() func(operators.Genome) operators.Score { return concaveZDT.score }
func (zdt3) fitness() func(operators.Genome) operators.Score { return brokenZDT.score }
func (zdt4) fitness() func(operators.Genome) operators.Score { return multimodalZDT.score }
func (zdt6) fitness() func(operators.Genome) operators.Score { return unevenZDT.score }

// state samples the front at even steps of the first objective, from its least.
func (z zdt) state(dimensions int, least float64) operators.Problem {
	const points = 1000
	var front [][]float64
	lowest := math.Inf(1)
	for i := range 100 * points { // finely, to find the ends of a broken front
		f1 := least + (1-least)*float64(i)/(100*points-1)
		if f2 := z.h(f1, 1); f2 < lowest {
			lowest = f2
			front = append(front, []float64{f1, f2})
		}
	}
	p := operators.Problem{Encoding: operators.Reals, Length: dimensions, Max: 1, Objectives: []string{"f1", "f2"}}
	for i := range points {
		p.Front = append(p.Front, front[i*(len(front)-1)/(points-1)])
	}
	return p
}

func (z zdt) score(x operators.Genome) operators.Score {
	f1, g := z.f1(x.Reals[0]), z.g(x.Reals[1:])
	return operators.Cost(f1, g*z.h(f1, g))
}

func plainF1(x float64) float64 { return x }

func unevenF1(x float64) float64 {
	sine := portable.Sin(6 * math.Pi * x)
	return 1 - float64(portable.Exp(-4*x)*square(sine*sine*sine))
}

func mean(x []float64) float64 { return sum(x, itself) / float64(len(x)) }

func linearG(rest []float64) float64 { return 1 + float64(9*mean(rest)) }

func rootG(rest []float64) float64 { return 1 + float64(9*math.Sqrt(math.Sqrt(mean(rest)))) }

func rastriginG(rest []float64) float64 {
	return 1 + sum(rest, func(_ int, x float64) float64 { return square(x) + float64(10*(1-cosTurns(2*x))) })
}

func convexH(f1, g float64) float64 { return 1 - math.Sqrt(f1/g) }

func concaveH(f1, g float64) float64 { return 1 - square(f1/g) }

func brokenH(f1, g float64) float64 {
	return convexH(f1, g) - float64(f1/g*portable.Sin(10*math.Pi*f1))
}
