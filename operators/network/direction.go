package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// noColumn is the [Options.DirectionColumn] that leaves every column unused.
const noColumn = "none"

// A layout is what a table's columns say of its links' directions.
type layout struct {
	ways    []way // by row; nil if they say nothing
	columns []string
	pairs   []pair
	guessed bool
	notes   []string
}

func (l *layout) notef(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

// directRows gives each link the directions that its row has. The sheet's columns must have been added.
func (n *Network) directRows(s *sheet, opts Options) error {
	if opts.Direction != "" {
		n.noteUnusedDirections(s, nil, opts)
		if columns := s.directionColumns(); len(columns) > 0 && !s.conventionOf(columns[0]).vague {
			n.removeColumns(s.names[columns[0]])
		}
		return nil
	}

	l, err := n.findLayout(s, opts)
	if first := n.firstLayout(s); err != nil || !n.sameLayout(l, first) {
		if !n.corrects("did not take the links' directions from all of the columns that give them") {
			l, err = first, nil
		}
	}
	if err != nil {
		return err
	}
	n.Notes = append(n.Notes, l.notes...)
	used := slices.Clone(l.columns)
	for _, p := range l.pairs {
		used = append(used, p.forward.Name, p.backward.Name)
	}
	n.noteUnusedDirections(s, used, opts)
	n.applyLayout(l)
	return nil
}

// noteUnusedDirections names the columns that look like a direction and are not used as one.
func (n *Network) noteUnusedDirections(s *sheet, used []string, opts Options) {
	var unused []string
	for i, name := range s.names {
		switch {
		case opts.DirectionColumn != "" || slices.Contains(used, name) || !s.looksLikeDirection(i):
		case !slices.ContainsFunc(s.cells[i], isValue):
			n.notef("the column %q is empty, so it gives no direction", name)
		case len(used) > 0 && s.conventionOf(i) == shapeConvention:
			n.notef("the column %q is taken to be about the links' shape points, as in GMNS, and not about their direction", name)
		default:
			unused = append(unused, name)
		}
	}
	switch {
	case len(unused) == 0:
	case opts.Direction != "":
		n.notef("--%s overrides any direction in %s", opts.Direction, quoted(unused))
	default:
		n.notef("the links' direction is not taken from %s; if it should be, give --direction-column, and --direction-codes for unusual values", quoted(unused))
	}
}

func quoted(names []string) string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = fmt.Sprintf("%.40q", name)
	}
	return strings.Join(all, ", ")
}

// findLayout combines a column of directions with the pairs of columns that have a value for each direction.
func (n *Network) findLayout(s *sheet, opts Options) (l layout, err error) {
	if opts.DirectionColumn == noColumn && s.find(noColumn) < 0 {
		return l, nil
	}
	pairs := findPairs(n.Columns)
	switch chosen := s.find(opts.DirectionColumn); {
	case opts.DirectionColumn == "":
		l, err = n.readUsualColumn(s, opts)
	case chosen < 0 || len(s.cells[chosen]) == 0:
		err = fmt.Errorf("--direction-column: the links of %s have no values in a column %q; their columns are %s", n.Name, opts.DirectionColumn, quoted(s.names))
	case !slices.ContainsFunc(pairs, func(p pair) bool { return p.backward.Name == s.names[chosen] }):
		l, err = n.readColumn(s, chosen, cmp.Or(s.conventionOf(chosen), anyConvention), opts.DirectionCodes)
	}
	if err == nil {
		n.addPairs(&l, pairs, s.find("clazz") >= 0)
	}
	return l, err
}

// readUsualColumn reads the first column that follows a convention, if there is one.
func (n *Network) readUsualColumn(s *sheet, opts Options) (layout, error) {
	for _, column := range s.directionColumns() {
		c := s.conventionOf(column)
		l, err := n.readColumn(s, column, c, opts.DirectionCodes)
		switch {
		case opts.DirectionCodes != "":
			return l, err
		case err != nil && !c.vague:
			return l, err
		case err != nil || !slices.ContainsFunc(s.cells[column], isValue):
		case c == travelConvention && n.mostPairsBothWays():
			// Each row is one direction already, which the column only labels.
		default:
			return l, nil
		}
	}
	if opts.DirectionCodes != "" {
		return layout{}, errors.New("--direction-codes needs --direction-column, to name the column that has them")
	}
	return layout{}, nil
}

func isValue(cell string) bool { return !isGap(cell) }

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

// firstLayout returns that of the first rules, which took the leftmost column of a few names as true or false.
func (n *Network) firstLayout(s *sheet) layout {
	for column, name := range s.names {
		known := slices.Contains([]string{"directed", "isdirected", "dirflag", "oneway"}, fold(name))
		if len(s.cells[column]) == 0 || !known && s.conventionOf(column) != gephiConvention {
			continue
		}
		l, err := n.readColumn(s, column, gephiConvention, "")
		if err != nil {
			break
		}
		if fold(name) == "oneway" {
			l.pairStreets(n.Links)
		}
		return l
	}
	return layout{}
}

// sameLayout reports whether two give the same network.
func (n *Network) sameLayout(a, b layout) bool {
	if len(a.pairs)+len(b.pairs) > 0 {
		return false
	}
	if (a.ways == nil) == (b.ways == nil) {
		return slices.Equal(a.ways, b.ways)
	}
	guess := bothWays
	if n.mostPairsBothWays() {
		guess = forward
	}
	return !slices.ContainsFunc(slices.Concat(a.ways, b.ways), func(w way) bool { return w != guess })
}
