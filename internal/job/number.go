package job

import "strconv"

// Number writes a value without the noise that arithmetic leaves in it.
func Number(v float64) string { return Rounded(v, 12) }

// Rounded writes v to a number of significant digits, without an exponent.
func Rounded(v float64, digits int) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return strconv.FormatFloat(v, 'f', -1, 64)
}
