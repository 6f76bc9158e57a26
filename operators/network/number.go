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

// parse returns the number that s stands for, or NaN.
func (nt notation) parse(s string) float64 {
	if v := nt.parsePlain(s); !math.IsNaN(v) || nt == strict || !grouped[nt].MatchString(s) {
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
	if err != nil {
		return math.NaN()
	}
	return v
}

// validIn reports in which of the two notations s is a number.
func validIn(s string) (withPoint, withComma bool) {
	return !math.IsNaN(point.parse(s)), !math.IsNaN(comma.parse(s))
}

// evidence counts the values that make sense in only one notation.
type evidence struct{ point, comma int }

func (e *evidence) add(s string) {
	if !strings.ContainsAny(s, ".,") {
		return
	}
	switch p, c := validIn(s); {
	case p && !c:
		e.point++
	case c && !p:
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
	if math.IsNaN(v) && c.flaw == "" {
		c.flaw = fmt.Sprintf("is %q, which is not a number; correct it", text)
		if text == "" {
			c.flaw = "is empty; fill it in"
		}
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
