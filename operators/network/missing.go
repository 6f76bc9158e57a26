package network

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// These NaNs mark the values that are missing. Any other is text that is not a number, which no option fills.
const (
	absentBits  = 0x7ff8_0000_0000_0010 // an empty cell, or an attribute that a link lacks
	gapWordBits = 0x7ff8_0000_0000_0020 // a word such as NA
)

func isAbsent(v float64) bool { return math.Float64bits(v) == absentBits }

func isMissing(v float64) bool { return isAbsent(v) || math.Float64bits(v) == gapWordBits }

// isGap reports whether a cell is empty, or has a usual word for that.
func isGap(text string) bool {
	switch text {
	case "", "-", "–", "—", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None":
		return true
	case "<NA>", "<Null>", `\N`: // of pandas, ArcGIS and PostgreSQL
		return true
	}
	return false
}

// addGap appends a missing value.
func (c *Column) addGap(text string) {
	if text == "" {
		c.Values = append(c.Values, math.Float64frombits(absentBits))
		return
	}
	if c.gapWord == "" {
		c.gapWord = strings.Clone(text)
	}
	c.Values = append(c.Values, math.Float64frombits(gapWordBits))
}

// describeGap says what a missing value of the column is.
func (c Column) describeGap(v float64) string {
	if isAbsent(v) {
		return "is empty"
	}
	return fmt.Sprintf("is %q", c.gapWord)
}

// sentinel returns the number that a column writes for no value, or 0. It is a usual one for that, and the
// only negative one.
func (c Column) sentinel() (mark float64) {
	for _, v := range c.Values {
		if v < 0 && mark != 0 && v != mark {
			return 0
		}
		if v < 0 {
			mark = v
		}
	}
	if !slices.Contains([]float64{-1, -99, -999, -9999, -99999}, mark) {
		return 0
	}
	return mark
}

func (c Column) count(holds func(float64) bool) (links int) {
	for _, v := range c.Values {
		if holds(v) {
			links++
		}
	}
	return links
}

// A remedy is what [Options.Missing] does with the links that lack a value.
type remedy struct {
	column string // empty for all that have no remedy of their own
	close  bool
	value  float64
}

func parseRemedies(text string) (remedies []remedy, err error) {
	if text == "" {
		return nil, nil
	}
	for item := range strings.SplitSeq(text, ",") {
		at := strings.LastIndexByte(item, '=')
		what := strings.TrimSpace(item[at+1:])
		r := remedy{column: strings.TrimSpace(item[:max(at, 0)]), close: what == "close", value: strict.parse(what)}
		if !r.close && !(r.value >= 0) {
			return nil, fmt.Errorf("--missing: give close, or a number from 0 up with a decimal point, perhaps for one column as in toll=0; not %q", item)
		}
		if slices.ContainsFunc(remedies, func(other remedy) bool { return strings.EqualFold(other.column, r.column) }) {
			return nil, fmt.Errorf("--missing: %q is a second remedy for the same values; give one, and write a number with a decimal point", item)
		}
		remedies = append(remedies, r)
	}
	return remedies, nil
}

// checkRemedies returns an error if one is for a column that the network does not have.
func (n *Network) checkRemedies() error {
	for _, r := range n.remedies {
		if _, ok := n.Column(r.column); !ok && r.column != "" {
			return fmt.Errorf("--missing: %s has no column %q; correct the name, or give the remedy alone for every column", n.Name, r.column)
		}
	}
	return nil
}

func (n *Network) remedyFor(column string) (remedy, bool) {
	for _, name := range []string{column, ""} {
		if i := slices.IndexFunc(n.remedies, func(r remedy) bool { return strings.EqualFold(r.column, name) }); i >= 0 {
			return n.remedies[i], true
		}
	}
	return remedy{}, false
}

// Complete settles the missing values of a column that is about to be used, and returns a note if it
// has any. It follows [Options.Missing], which may remove links. Failing that, an edge of GraphML, GML or
// JSON that has no "weight" or "capacity" gets the absent value, unless that is NaN. In NetworkX it is 1 for
// the cost of a route, 0 for that of a flow, and infinite for a capacity. What stays missing is an
// error of [Network.Costs].
//
// It changes no slice in place, so a copy of the network is not affected.
func (n *Network) Complete(column string, absent float64) (note string, err error) {
	c, _ := n.Column(column)
	r, given := n.remedyFor(c.Name)
	if !given {
		return n.fillAbsent(c, absent), nil
	}
	lacks, what := isMissing, c.Name
	if mark := c.sentinel(); mark < 0 {
		lacks = func(v float64) bool { return isMissing(v) || v == mark }
		what = fmt.Sprintf("%s, or one of %v,", c.Name, mark)
	}
	switch missing := c.count(lacks); {
	case missing == 0:
		return "", nil
	case !r.close:
		n.fill(c, lacks, r.value)
		return fmt.Sprintf("links that have no %s get %v: %d of them", what, r.value, missing), nil
	case missing == len(n.Links):
		return "", fmt.Errorf("--missing: no link of %s has a %s, so all would be closed; use another column, or give a number", n.Name, c.Name)
	default:
		n.closeLinks(c, lacks)
		return fmt.Sprintf("links that have no %s are closed: %d of them", what, missing), nil
	}
}

// fillAbsent follows NetworkX, and returns a note if that has filled anything.
func (n *Network) fillAbsent(c Column, value float64) (note string) {
	usual := strings.EqualFold(c.Name, "weight") || strings.EqualFold(c.Name, "capacity")
	absent := c.count(isAbsent)
	if !usual || !n.hasAttributes() || absent == 0 || math.IsNaN(value) {
		return ""
	}
	n.fill(c, isAbsent, value)
	meaning := fmt.Sprint(value)
	if math.IsInf(value, 1) {
		meaning = "unlimited"
	}
	return fmt.Sprintf("%s is taken as %s on the links that have none, as in NetworkX: %d of them; --missing gives another value, or closes them", c.Name, meaning, absent)
}

func (n *Network) closeLinks(c Column, lacks func(float64) bool) {
	var open []int
	for i, v := range c.Values {
		if !lacks(v) {
			open = append(open, i)
		}
	}
	n.keepLinks(open)
}

// fill replaces some values of a column.
func (n *Network) fill(c Column, replace func(float64) bool, value float64) {
	c.Values = slices.Clone(c.Values)
	for i, v := range c.Values {
		if replace(v) {
			c.Values[i] = value
		}
	}
	// A column that had no number is one of numbers now.
	same := func(other Column) bool { return other.Name == c.Name }
	n.text = slices.DeleteFunc(slices.Clone(n.text), same)
	n.Columns = slices.Clone(n.Columns)
	if i := slices.IndexFunc(n.Columns, same); i >= 0 {
		n.Columns[i] = c
	} else {
		n.Columns = append(n.Columns, c)
	}
}
