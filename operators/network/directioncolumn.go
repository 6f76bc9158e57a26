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

	l.mayBeMirrored = c == oneWayConvention && chosen.usual
	doubtful := !chosen.usual && givenCodes == ""
	_, blankGiven := given[""]
	if !blankGiven && slices.ContainsFunc(values, func(v cellValue) bool { return isGap(v.text) }) {
		switch shapes := s.find(shapeConvention.names...); {
		case c == oneWayConvention:
			l.fillFromTags(s, column)
		case c == directedConvention && shapes >= 0:
			l.fillFromShapes(s, column, shapes)
		default:
			doubtful = true
		}
	}
	if doubtful {
		l.notef("the directions in %q are read so: %s; --direction-codes gives them other meanings", name, strings.Join(meanings, ", "))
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

// fillFromShapes gives each row whose "directed" is empty the way that GMNS's dir_flag suggests.
func (l *layout) fillFromShapes(s *sheet, directed, shapes int) {
	for row := range l.ways {
		if isGap(s.cell(directed, row)) {
			l.ways[row] = cmp.Or(shapeCode.ways[wordOf(s.cell(shapes, row))], bothWays)
		}
	}
	l.notef("where %q is empty, a link is one-way unless %q is 0 or empty", s.names[directed], s.names[shapes])
	l.columns = append(l.columns, s.names[shapes])
	l.guessed = true
}

// fillFromTags makes roundabouts and motorways one-way where "oneway" is empty, as OpenStreetMap implies.
func (l *layout) fillFromTags(s *sheet, oneWay int) {
	junctions, highways := s.find("junction"), s.find("highway")
	implied := 0
	for row := range l.ways {
		junction := s.cell(junctions, row)
		if isGap(s.cell(oneWay, row)) && (junction == "roundabout" || junction == "circular" || s.cell(highways, row) == "motorway") {
			l.ways[row] = forward
			implied++
		}
	}
	if implied > 0 {
		l.notef("roundabouts and motorways whose %q is empty are one-way, as in OpenStreetMap: %d of them", s.names[oneWay], implied)
	}
}

// mirroredRows returns the two-way rows whose nodes another has in reverse, and the number of all two-way rows.
func (l *layout) mirroredRows(links []Link) (mirrored []int, twoWay int) {
	listed := make(map[[2]int]bool)
	for row, link := range links {
		if l.ways[row] == bothWays && link.From != link.To {
			listed[[2]int{link.From, link.To}] = true
			twoWay++
		}
	}
	for row, link := range links {
		if l.ways[row] == bothWays && listed[[2]int{link.To, link.From}] {
			mirrored = append(mirrored, row)
		}
	}
	return mirrored, twoWay
}

func (l *layout) takeOneWay(mirrored []int) {
	for _, row := range mirrored {
		l.ways[row] = forward
	}
	if len(mirrored) > 0 {
		l.notef("two-way links that are listed both ways are each taken one way: %d of them", len(mirrored))
	}
}
