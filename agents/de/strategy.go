package de

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// A strategy is CMA-ES in the form of Beyer and Sendhoff's MA-ES (2017), which adapts a square root of the covariance
// matrix and so needs no decomposition. The rates and the negative weights are those of Hansen's tutorial (2016).
// It changes the memory that it is given.
type strategy struct {
	mean, path []float64
	shape      []float64 // row by row; it takes a normal draw to a step
	sigma      *float64
}

// A sample is one of an iteration's.
type sample struct {
	operators.Individual
	normal, step []float64
}

func (s strategy) draw(rng *rand.Rand) sample {
	normal := make([]float64, len(s.mean))
	for i := range normal {
		normal[i] = portable.Normal(rng)
	}
	return sample{normal: normal, step: s.shaped(normal)}
}

func (s strategy) shaped(x []float64) []float64 {
	y := make([]float64, 0, len(x))
	for row := range slices.Chunk(s.shape, len(x)) {
		y = append(y, dot(row, x))
	}
	return y
}

func (s strategy) point(drawn sample) []float64 {
	x := slices.Clone(s.mean)
	addScaled(x, *s.sigma, drawn.step)
	return x
}

// adapt learns from the samples of an iteration, which are in order from the best.
func (s strategy) adapt(drawn []sample) {
	n := float64(len(s.mean))
	r := newRates(n, len(drawn))

	scale(s.path, 1-r.path)
	for i, d := range drawn[:len(drawn)/2] {
		addScaled(s.mean, *s.sigma*r.weights[i], d.step)
		addScaled(s.path, math.Sqrt(r.mass*r.path*(2-r.path))*r.weights[i], d.normal)
	}

	shapedPath := s.shaped(s.path)
	scale(s.shape, 1-float64((r.rankOne+float64(r.rankMu*r.total))/2))
	s.stretch(r.rankOne/2, shapedPath, s.path)
	for i, d := range drawn {
		weight := r.weights[i]
		if weight < 0 { // so that a long draw cannot turn the shape inside out
			weight *= n / dot(d.normal, d.normal)
		}
		s.stretch(r.rankMu/2*weight, d.step, d.normal)
	}

	expected := math.Sqrt(n) * (1 - 1/(4*n) + 1/(21*n*n)) // of the path's length, if selection is random
	*s.sigma *= portable.Exp(min(r.path/r.damping*(math.Sqrt(dot(s.path, s.path))/expected-1), 1))
}

// stretch adds a multiple of the outer product of two vectors to the shape.
func (s strategy) stretch(factor float64, column, row []float64) {
	for i, v := range column {
		addScaled(s.shape[i*len(row):], factor*v, row)
	}
}

// size returns the root mean square of a step along one axis.
func (s strategy) size() float64 {
	return *s.sigma * math.Sqrt(dot(s.shape, s.shape)/float64(len(s.mean)))
}

// rates are the constants of a strategy.
type rates struct {
	weights                        []float64 // by rank; those of the better half add up to 1, and the others are negative
	total                          float64   // of the weights
	mass                           float64   // the number of equal weights that would be as selective
	path, damping, rankOne, rankMu float64
}

func newRates(n float64, samples int) rates {
	r := rates{weights: make([]float64, samples)}
	for i := range r.weights {
		r.weights[i] = portable.Log(float64(samples+1) / float64(2*i+2))
	}
	better, worse := r.weights[:samples/2], r.weights[samples/2:]
	scale(better, 1/sum(better))
	scale(worse, -1/sum(worse))
	r.mass = 1 / dot(better, better)

	r.path = (r.mass + 2) / (n + r.mass + 5)
	r.damping = 1 + float64(2*max(math.Sqrt((r.mass-1)/(n+1))-1, 0)) + r.path
	r.rankOne = 2 / (float64((n+1.3)*(n+1.3)) + r.mass)
	r.rankMu = min(1-r.rankOne, 2*(r.mass-1.75+1/r.mass)/(float64((n+2)*(n+2))+r.mass))

	negative := min(1+r.rankOne/r.rankMu, 1+2/dot(worse, worse)/(r.mass+2), (1-r.rankOne-r.rankMu)/(n*r.rankMu))
	scale(worse, negative)
	r.total = 1 - negative
	return r
}

// gonum's floats would do for these, but add in an order that depends on the processor.

func sum(x []float64) (total float64) {
	for _, v := range x {
		total += v
	}
	return total
}

func dot(x, y []float64) (total float64) {
	for i, v := range x {
		total += float64(v * y[i])
	}
	return total
}

func scale(x []float64, factor float64) {
	for i := range x {
		x[i] *= factor
	}
}

func addScaled(to []float64, factor float64, x []float64) {
	for i, v := range x {
		to[i] += float64(factor * v)
	}
}
