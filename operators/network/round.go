package network

import "math"

// Round returns a sum of a column's values without the noise that adding leaves
// in it, by keeping about twelve significant digits, and all before the point.
// Otherwise 0.1 + 0.2 would pass a limit of 0.3, and of two routes of one length
// the slower could count as the shorter.
func Round(sum float64) float64 {
	_, exponent := math.Frexp(sum)
	decimals := 12 - exponent*3/10
	if decimals < 0 || decimals > 300 {
		return sum
	}
	scale := math.Pow10(decimals)
	return math.Round(sum*scale) / scale
}
