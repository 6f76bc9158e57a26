package benchmark

import (
	"math"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// bbobParams choose one of the functions of Hansen, Finck, Ros and Auger (2009).
type bbobParams struct {
	Function   int `default:"1" min:"1" max:"24" doc:"its number in the suite"`
	Instance   int `default:"1" min:"1" max:"100000" doc:"which of its shifts and rotations"`
	Dimensions int `default:"10" min:"2" max:"640" doc:"the number of variables"`
}

func (b bbobParams) state() operators.Problem {
	return operators.Problem{Encoding: operators.Reals, Length: b.Dimensions, Min: -5, Max: 5, Objectives: []string{"f"}, Optimum: new(b.optimum())}
}

func (b bbobParams) fitness() func(operators.Genome) operators.Score {
	f, optimum := bbobFunctions[b.Function-1](instance{b.Dimensions, b.seed()}), b.optimum()
	return func(g operators.Genome) operators.Score { return operators.Cost(f(g.Reals) + optimum) }
}

func (b bbobParams) seed() int64 {
	function := int64(b.Function)
	if function == 4 || function == 18 { // which share their draws with the one before
		function--
	}
	return function + 10_000*int64(b.Instance)
}

func (b bbobParams) optimum() float64 {
	cauchy := normals(1, b.seed())[0] / normals(1, b.seed()+1)[0]
	return min(max(math.Floor(float64(1e4*cauchy)+0.5)/100, -1000), 1000)
}

// An instance makes the transforms of which the functions are composed.
type instance struct {
	n    int
	seed int64
}

// A landscape is 0 at its optimum.
type landscape func(x []float64) float64

// after returns the landscape that is f once a point has been through some transforms, in order.
func (f landscape) after(steps ...transform) landscape {
	return func(x []float64) float64 {
		for _, step := range steps {
			x = step(x)
		}
		return f(x)
	}
}

// penalised adds a weight times the squared distance from the box of -5 to 5.
func (f landscape) penalised(weight float64) landscape {
	return func(x []float64) float64 { return f(x) + float64(weight*outside(x, 5)) }
}

func outside(x []float64, bound float64) float64 {
	return sum(x, func(_ int, v float64) float64 { return square(max(math.Abs(v)-bound, 0)) })
}

// best returns the place of the optimum for most functions.
func (in instance) best() []float64 {
	return each(uniforms(in.n, in.seed), func(_ int, u float64) float64 {
		if x := 8*math.Floor(1e4*u)/1e4 - 4; x != 0 {
			return x
		}
		return -1e-5
	})
}

func (in instance) shift() transform { return shiftBy(in.best()) }

func shiftBy(best []float64) transform {
	return func(x []float64) []float64 { return each(x, func(i int, v float64) float64 { return v - best[i] }) }
}

// secondSeed is added to the seed for a second rotation.
const secondSeed = 1_000_000

// r and q are the two rotations, by their names in the suite's definition.
func (in instance) r() transform { return rotation(in.n, in.seed+secondSeed) }
func (in instance) q() transform { return rotation(in.n, in.seed) }

// ramp returns for each axis a power of a base, whose exponent rises evenly from 0 to 1.
func (in instance) ramp(base float64) []float64 {
	return each(make([]float64, in.n), func(i int, _ float64) float64 { return portable.Pow(base, in.along(i)) })
}

func (in instance) along(axis int) float64 { return float64(axis) / float64(in.n-1) }

// condition stretches the axes, so that a sphere has the given condition number.
func (in instance) condition(number float64) transform { return scaleBy(in.ramp(math.Sqrt(number))) }

func scaleBy(factors []float64) transform {
	return func(x []float64) []float64 { return each(x, func(i int, v float64) float64 { return v * factors[i] }) }
}

// skew stretches the positive side of the later axes.
func (in instance) skew(beta float64) transform {
	return func(x []float64) []float64 {
		return each(x, func(i int, v float64) float64 {
			if v <= 0 {
				return v
			}
			return portable.Pow(v, 1+float64(beta*in.along(i)*math.Sqrt(v)))
		})
	}
}

// ripple adds small, smooth irregularities at every scale.
func ripple(x []float64) []float64 {
	return each(x, func(_ int, v float64) float64 { return rippled(v) })
}

func rippled(x float64) float64 {
	if x == 0 {
		return 0
	}
	fast, slow := 10.0, 7.9
	if x < 0 {
		fast, slow = 5.5, 3.1
	}
	log := portable.Log(math.Abs(x))
	return math.Copysign(portable.Exp(log+float64(0.049*(portable.Sin(fast*log)+portable.Sin(slow*log)))), x)
}
