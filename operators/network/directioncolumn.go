package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// readColumn reads a column by a convention, and by any codes that the options give.
func (n *Network) readColumn(s *sheet, column int, c *convention, givenCodes string) (layout, error) {
	name := s.names[column]
	l := layout{columns: []string{name}, guessed: c == shapeConvention}
	given, err := parseCodes(givenCodes)
	if err != nil {
		return l, err
	}
	values := n.distinctValues(s, column)
	chosen, unknown := c.choose(values, given)
	if len(unknown) > 0 {
		return l, lineError(n.Name, n.Links[unknown[0].row].Line,
			"%s is %.40q, which is no known direction among the column's values; say what they mean, as in --direction-codes %.40q, "+
				"or override the column with --directed or --undirected", name, unknown[0].text, wordOf(unknown[0].text)+"=forward")
	}

	ways := make(map[string]way, len(values))
	var meanings []string
	for _, v := range values {
		ways[v.text] = chosen.ways[wordOf(v.text)]
		meanings = append(meanings, fmt.Sprintf("%.20q as %s", v.text, wayNames[ways[v.text]]))
	}
	l.ways = make([]way, len(n.Links))
	for row := range l.ways {
		l.ways[row] = ways[s.cell(column, row)]
	}

	_, blankGiven := given[""]
	hasBlank := slices.ContainsFunc(values, func(v cellValue) bool { return isGap(v.text) })
	if hasBlank && !blankGiven && c == directedConvention && l.fillFromShapes(s, column) {
		return l, nil
	}
	if !chosen.plain && givenCodes == "" || hasBlank && !blankGiven && c != oneWayConvention {
		l.notef("the directions in %q are read so: %s; --direction-codes gives them other meanings", name, strings.Join(meanings, ", "))
	}
	if c == oneWayConvention {
		l.pairStreets(n.Links)
	}
	return l, nil
}

// A cellValue is the text of some cells, and the first row that has it.
type cellValue struct {
	text string
	row  int
}

// distinctValues returns those of a column, in order of appearance.
func (n *Network) distinctValues(s *sheet, column int) (values []cellValue) {
	seen := make(map[string]bool)
	for row := range n.Links {
		if text := s.cell(column, row); !seen[text] {
			seen[text] = true
			values = append(values, cellValue{text, row})
		}
	}
	return values
}

// choose returns the code that leaves the fewest values unknown, and those values.
func (c *convention) choose(values []cellValue, given map[string]way) (best code, unknown []cellValue) {
	for i, candidate := range c.codes {
		candidate = candidate.with(map[string]way{"": c.blank}).with(given)
		var missed, closing []cellValue
		oneWay := false
		for _, v := range values {
			switch w, known := candidate.ways[wordOf(v.text)]; {
			case !known:
				missed = append(missed, v)
			case w == noWay:
				closing = append(closing, v)
			case w != bothWays:
				oneWay = true
			}
		}
		if !oneWay && len(given) == 0 {
			missed = append(missed, closing...) // N is then more likely "no", or north
		}
		if i == 0 || len(missed) < len(unknown) {
			best, unknown = candidate, missed
		}
	}
	return best, unknown
}

// fillFromShapes gives each row whose "directed" is empty the way that GMNS's dir_flag suggests. It
// reports whether the sheet has that column.
func (l *layout) fillFromShapes(s *sheet, directed int) bool {
	shapes := s.find(shapeConvention.names...)
	if shapes < 0 {
		return false
	}
	for row := range l.ways {
		if isGap(s.cell(directed, row)) {
			l.ways[row] = cmp.Or(shapeCode.ways[wordOf(s.cell(shapes, row))], bothWays)
		}
	}
	l.notef("where %q is empty, a link is one-way unless %q is 0 or empty", s.names[directed], s.names[shapes])
	l.columns = append(l.columns, s.names[shapes])
	l.guessed = true
	return true
}

// pairStreets makes one-way links of a two-way street that is listed in both directions, as OSMnx lists it.
func (l *layout) pairStreets(links []Link) {
	twoWay := make(map[[2]int]bool)
	for i, link := range links {
		if l.ways[i] == bothWays {
			twoWay[[2]int{link.From, link.To}] = true
		}
	}
	paired := 0
	for i, link := range links {
		if l.ways[i] == bothWays && link.From != link.To && twoWay[[2]int{link.To, link.From}] {
			l.ways[i] = forward
			paired++
		}
	}
	if paired > 0 {
		l.notef("two-way links that are listed both ways are each taken one way: %d of them", paired)
	}
}
