package result

import (
	"math"
	"strconv"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// Number writes a value without the noise that arithmetic leaves in it.
func Number(v float64) string { return Rounded(v, 12) }

// Rounded writes v to a number of significant digits. Only a very small or a very large one has an exponent, as in 1.3e-12.
func Rounded(v float64, digits int) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	if size := math.Abs(v); size > 0 && size < 1e-4 || size >= 1e21 {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v+0, 'f', -1, 64) // the sum is never -0
}

// Percent writes a share to three significant digits.
func Percent(share float64) string { return Rounded(100*share, 3) + "%" }

// Figure returns v for a result, or nil if it is not known or not finite.
func Figure(v float64, known bool) *float64 {
	if !known || math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return new(network.Round(v))
}
