// Package portable has elementary functions that give the same bits on every processor.
//
// Those of package math differ in their last digit between processors, and one such digit can change a whole run.
// These use only operations that IEEE 754 fixes, and are within a few units in the last place. Code that calls them
// must also write a product that is added to something as float64(a*b), or some compilers fuse the two.
package portable

import (
	"math"
	"math/rand/v2"
)

// Two constants, each as the nearest float64 and what that leaves.
const (
	ln2High    = 0x1.62e42fefa39efp-1
	ln2Low     = math.Ln2 - ln2High
	halfPiHigh = 0x1.921fb54442d18p0
	halfPiLow  = math.Pi/2 - halfPiHigh
)

// The coefficients of Taylor series, from the highest power down.
var (
	expSeries   = []float64{1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800, 1. / 362880, 1. / 40320, 1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, 1. / 2, 1, 1}
	atanhSeries = []float64{1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1}
	sinSeries   = []float64{-1. / 1307674368000, 1. / 6227020800, -1. / 39916800, 1. / 362880, -1. / 5040, 1. / 120, -1. / 6, 1}
	cosSeries   = []float64{1. / 20922789888000, -1. / 87178291200, 1. / 479001600, -1. / 3628800, 1. / 40320, -1. / 720, 1. / 24, -1. / 2, 1}
)

func polynomial(coefficients []float64, x float64) (sum float64) {
	for _, c := range coefficients {
		sum = math.FMA(sum, x, c)
	}
	return sum
}

// reduce returns k and r such that x = k·(high+low) + r, with r as small as it can be.
func reduce(x, high, low float64) (k, r float64) {
	k = math.RoundToEven(x / high)
	return k, math.FMA(-k, low, math.FMA(-k, high, x))
}

// Exp returns e to the power of x.
func Exp(x float64) float64 {
	if !(math.Abs(x) < 750) {
		return math.Exp(x) // which is 0, infinite or NaN
	}
	k, r := reduce(x, ln2High, ln2Low)
	return math.Ldexp(polynomial(expSeries, r), int(k))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !(x > 0 && x <= math.MaxFloat64) {
		return math.Log(x) // which is infinite or NaN
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction = math.Ldexp(fraction, 1)
		exponent--
	}
	s := (fraction - 1) / (fraction + 1)
	k := float64(exponent)
	return math.FMA(k, ln2High, math.FMA(k, ln2Low, 2*s*polynomial(atanhSeries, s*s)))
}

// Pow returns x to the power of y, for x from 0 up. Its error grows with the size of the result's exponent.
func Pow(x, y float64) float64 {
	if y == 0 {
		return 1
	}
	return Exp(y * Log(x))
}

// Sin returns the sine of x, which is in radians and less than 10¹⁵ in size.
func Sin(x float64) float64 { return sinAfter(x, 0) }

// Cos is [Sin] for the cosine.
func Cos(x float64) float64 { return sinAfter(x, 1) }

// sinAfter returns the sine of x and some quarter turns.
func sinAfter(x float64, quarters int64) float64 {
	k, r := reduce(x, halfPiHigh, halfPiLow)
	quarters += int64(k)
	var y float64
	if quarters&1 == 0 {
		y = r * polynomial(sinSeries, r*r)
	} else {
		y = polynomial(cosSeries, r*r)
	}
	if quarters&2 != 0 {
		return -y
	}
	return y
}

// Normal draws with a mean of 0 and a standard deviation of 1, by the method of Box and Muller.
func Normal(rng *rand.Rand) float64 {
	radius := math.Sqrt(-2 * Log(1-float64(rng.Float64())))
	return float64(radius * Cos(2*math.Pi*rng.Float64()))
}
