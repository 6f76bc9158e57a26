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
	pairs   []columnPair
	guessed bool
	// mayBeMirrored says that a two-way street may have a row for each direction, as OSMnx lists it. If
	// only a few do, they are different streets between the same corners.
	mayBeMirrored bool
	notes         []string
}

func (l *layout) notef(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

// directRows gives each link the directions that its row has. The sheet's columns must have been added.
func (n *Network) directRows(s *sheet, opts Options) error {
	if opts.Direction != "" {
		n.noteUnusedDirections(s, nil, opts)
		n.removeOverridden(s)
		return nil
	}
	l, err := n.chooseLayout(s, opts)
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

// chooseLayout returns the table's by the rules that are in force.
func (n *Network) chooseLayout(s *sheet, opts Options) (layout, error) {
	latest, err := n.findLayout(s, opts)
	first := n.firstLayout(s)
	if err == nil && n.sameLayout(latest, first) {
		return latest, nil
	}
	if n.corrects("did not take the links' directions from all of the columns that give them") {
		return latest, err
	}
	return first, nil
}

// removeOverridden removes the column that would have given the direction, so that it is not taken for a cost.
func (n *Network) removeOverridden(s *sheet) {
	for _, column := range s.directionColumns() {
		if c := s.conventionOf(column); !c.ambiguous || c == shapeConvention {
			n.removeColumns(s.names[column])
			return
		}
	}
}

// noteUnusedDirections names the columns that look like a direction and are not used as one.
func (n *Network) noteUnusedDirections(s *sheet, used []string, opts Options) {
	if opts.DirectionColumn != "" {
		return
	}
	var unused []string
	for i, name := range s.names {
		if slices.Contains(used, name) || !s.looksLikeDirection(i) {
			continue
		}
		switch {
		case !slices.ContainsFunc(s.cells[i], isValue):
			n.notef("the column %q is empty, so it gives no direction", name)
		case len(used) > 0 && s.conventionOf(i) == shapeConvention:
			n.notef("the column %q is taken to be about the links' shape points, as in GMNS, and not about their direction", name)
		default:
			unused = append(unused, name)
		}
	}
	if len(unused) == 0 {
		return
	}
	if opts.Direction != "" {
		n.notef("--%s overrides any direction in %s; leave it out to use the file's", opts.Direction, quoted(unused))
		return
	}
	n.notef("the links' direction is not taken from %s; if it should be, give --direction-column, and --direction-codes for unusual values", quoted(unused))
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
	pairs := findPairs(n.Columns, opts.DirectionColumn)
	switch chosen := s.find(opts.DirectionColumn); {
	case opts.DirectionColumn == "":
		l, err = n.readUsualColumn(s, opts)
	case chosen < 0 || len(s.cells[chosen]) == 0:
		err = fmt.Errorf("--direction-column: the links of %s have no values in a column %q; their columns are %s", n.Name, opts.DirectionColumn, quoted(s.names))
	case !slices.ContainsFunc(pairs, func(p columnPair) bool { return p.backward.Name == s.names[chosen] }):
		l, err = n.readColumn(s, chosen, cmp.Or(s.conventionOf(chosen), anyConvention), opts.DirectionCodes)
	}
	if err != nil {
		return l, err
	}
	n.addPairs(&l, pairs, s.find("clazz") >= 0)
	if l.mayBeMirrored && len(l.pairs) == 0 {
		if mirrored, twoWay := l.mirroredRows(n.Links); 2*len(mirrored) > twoWay {
			l.takeOneWay(mirrored)
		}
	}
	return l, nil
}

// readUsualColumn reads the first column that follows a convention, if there is one.
func (n *Network) readUsualColumn(s *sheet, opts Options) (layout, error) {
	for _, column := range s.directionColumns() {
		c := s.conventionOf(column)
		l, err := n.readColumn(s, column, c, opts.DirectionCodes)
		if opts.DirectionCodes != "" || err != nil && !c.ambiguous {
			return l, err
		}
		empty := !slices.ContainsFunc(s.cells[column], isValue)
		onlyLabels := c == travelConvention && n.mostPairsBothWays() // since each row is one direction already
		if err == nil && !empty && !onlyLabels {
			return l, nil
		}
	}
	if opts.DirectionCodes != "" {
		return layout{}, errors.New("--direction-codes needs --direction-column, to name the column that has them")
	}
	return layout{}, nil
}

func isValue(cell string) bool { return !isGap(cell) }
