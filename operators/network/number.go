package network

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A notation is a way to write numbers, named by its decimal mark.
type notation string

const (
	point notation = "." // 1,234.5
	comma notation = "," // 1.234,5
	// strict is for formats that allow only 1234.5, where 1,234 is a mistake.
	strict notation = "strict"
)

var (
	grouped = map[notation]*regexp.Regexp{
		point: regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([,'’ \x{a0}\x{202f}]\d{3})+(\.\d*)?$`),
		comma: regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([.'’ \x{a0}\x{202f}]\d{3})+(,\d*)?$`),
	}
	notPartOfNumber = map[notation]*regexp.Regexp{
		point: regexp.MustCompile(`[^\d.+-]`),
		comma: regexp.MustCompile(`[^\d,+-]`),
	}
)

// plain reads up to 15 digits, with at most one point or comma among them, which it also returns. Nearly
// all numbers are so, and one division of two exact floats rounds them as strconv would, in a third of the time.
func plain(s string) (v float64, mark byte, decimals int, ok bool) {
	if s == "" || len(s) > 15 || s[0] < '0' {
		return 0, 0, 0, false
	}
	var digits int64
	for i, c := range []byte(s) {
		switch {
		case c >= '0' && c <= '9':
			digits = 10*digits + int64(c-'0')
		case (c == '.' || c == ',') && mark == 0:
			mark, decimals = c, len(s)-1-i
		default:
			return 0, 0, 0, false
		}
	}
	return float64(digits) / math.Pow10(decimals), mark, decimals, true
}

// parse returns the number that s stands for, or NaN.
func (nt notation) parse(s string) float64 {
	if v, mark, _, ok := plain(s); ok && (mark == 0 || (mark == ',') == (nt == comma)) {
		return v
	}
	if strings.HasPrefix(s, "−") { // the minus sign of typesetters
		s = "-" + s[len("−"):]
	}
	if s == "∞" {
		return math.Inf(1)
	}
	// Most text is ruled out here, since an error is slow to make.
	if s == "" || strings.IndexByte("0123456789+-.,iI", s[0]) < 0 {
		return math.NaN()
	}
	if v := nt.parsePlain(s); !math.IsNaN(v) || nt == strict || len(s) < 5 || !grouped[nt].MatchString(s) {
		return v
	}
	return nt.parsePlain(notPartOfNumber[nt].ReplaceAllString(s, ""))
}

// parsePlain is parse for a number without thousands separators.
func (nt notation) parsePlain(s string) float64 {
	if nt == comma {
		if strings.Contains(s, ".") {
			return math.NaN()
		}
		s = strings.Replace(s, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(s, 64)
	if err != nil || strings.ContainsAny(s, "xX_") { // as only Go writes numbers
		return math.NaN()
	}
	return v
}

// validIn reports in which of the two notations s is a number.
func validIn(s string) (withPoint, withComma bool) {
	return !math.IsNaN(point.parse(s)), !math.IsNaN(comma.parse(s))
}

func isNumber(s string) bool { return !math.IsNaN(point.parse(s)) || !math.IsNaN(comma.parse(s)) }

// count returns the whole number that s stands for, or -1.
func count(s string) int {
	v, err := strconv.Atoi(s)
	if err != nil || v < 0 {
		return -1
	}
	return v
}

// evidence counts the values that make sense in only one notation.
type evidence struct{ point, comma int }

func (e *evidence) add(s string) {
	_, mark, decimals, ok := plain(s)
	withPoint, withComma := mark == '.', mark == ','
	if !ok || decimals == 3 { // only then could a mark group digits
		withPoint, withComma = validIn(s)
	}
	if withPoint && !withComma {
		e.point++
	} else if withComma && !withPoint {
		e.comma++
	}
}

// notation returns the notation that the evidence favours, or "".
func (e evidence) notation() notation {
	switch {
	case e.point > e.comma:
		return point
	case e.comma > e.point:
		return comma
	}
	return ""
}

// add appends the value that text stands for in the given notation.
func (c *Column) add(text string, nt notation) {
	v := nt.parse(text)
	if math.IsNaN(v) && isGap(text) {
		c.addGap(text)
		return
	}
	if math.IsNaN(v) && c.flaw == "" {
		c.flaw = fmt.Sprintf("is %q, which is not a number; correct it", text)
	}
	c.Values = append(c.Values, v)
}

// addAmbiguous appends NaN for a number that each notation reads differently.
func (c *Column) addAmbiguous(text string) {
	if c.flaw == "" {
		c.flaw = fmt.Sprintf("is %q, which could be %v or %v; give the decimal mark with --decimal . or --decimal ,",
			text, point.parse(text), comma.parse(text))
	}
	c.Values = append(c.Values, math.NaN())
}
