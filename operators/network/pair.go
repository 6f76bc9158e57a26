package network

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// A columnPair is two columns that give one quantity for a link's two directions, as pgRouting's cost and reverse_cost do.
type columnPair struct{ forward, backward Column }

// The marks of each direction at the start or the end of a folded name.
var (
	pairPrefixes = [][2]string{{"", "reverse"}, {"", "rev"}, {"ab", "ba"}, {"ft", "tf"}, {"forward", "backward"}, {"forward", "reverse"}}
	pairSuffixes = [][2]string{{"", "reverse"}, {"", "rev"}, {"ab", "ba"}, {"ft", "tf"}, {"forward", "backward"}, {"forward", "reverse"}, {"fwd", "bwd"}}
)

// backwardNames returns the folded names that the other half of a column could have.
func backwardNames(name string) (names []string) {
	name = fold(name)
	if name == "cost" {
		names = append(names, "rcost")
	}
	for _, marks := range pairPrefixes {
		if rest, ok := strings.CutPrefix(name, marks[0]); ok && rest != "" {
			names = append(names, marks[1]+rest)
		}
	}
	for _, marks := range pairSuffixes {
		if rest, ok := strings.CutSuffix(name, marks[0]); ok && rest != "" {
			names = append(names, rest+marks[1])
		}
	}
	return names
}

// shortForm matches the names of backward columns that could also be a revised or a reduced cost, or a revenue.
var shortForm = regexp.MustCompile(`(?i)^rcost$|^rev[^e]|rev$`)

// findPairs returns those among some columns. One with a short name must have a -1, or be the chosen column.
func findPairs(columns []Column, chosen string) (pairs []columnPair) {
	isBackward := func(c Column) bool {
		return !shortForm.MatchString(c.Name) || fold(c.Name) == fold(chosen) || slices.Contains(c.Values, -1)
	}
	byName := make(map[string]Column, len(columns))
	for _, c := range columns {
		byName[fold(c.Name)] = c
	}
	if cut, ok := byName["reverseco"]; ok { // in a shapefile
		byName["reversecost"] = cut
	}
	for _, c := range columns {
		for _, name := range backwardNames(c.Name) {
			if other, ok := byName[name]; ok && isBackward(other) {
				pairs = append(pairs, columnPair{c, other})
				break
			}
		}
	}
	return pairs
}

var impedance = regexp.MustCompile(`(?i)cost|weight|capacity|time|minutes|seconds|length|dist`)

// closes reports whether a negative value in the pair closes a direction. One of a slope does not.
func (p columnPair) closes() bool { return impedance.MatchString(p.forward.Name) }

// osm2poClosed is the reverse_cost that osm2po gives a one-way street.
const osm2poClosed = 1e6

// addPairs closes the directions that pairs close, and keeps the pairs unless they have no bearing on any link.
func (n *Network) addPairs(l *layout, pairs []columnPair, fromOsm2po bool) {
	for _, p := range pairs {
		if !p.closes() {
			continue
		}
		if l.ways == nil {
			l.ways = slices.Repeat([]way{bothWays}, len(n.Links))
		}
		r, _ := n.remedyFor(p.forward.Name)
		closed := func(v float64) bool {
			switch {
			case isMissing(v):
				return r.close
			case math.IsInf(v, 1):
				return !strings.Contains(fold(p.forward.Name), "capacity")
			}
			return v < 0 || fromOsm2po && v == osm2poClosed
		}
		before := slices.Clone(l.ways)
		gaps := l.close(forward, p.forward, closed) + l.close(backward, p.backward, closed)
		if len(l.columns) == 0 || !slices.Equal(before, l.ways) {
			l.columns = append(l.columns, p.backward.Name)
		}
		l.notef("%q is taken from %q where a link is travelled backward, and a negative value in either closes that direction", p.forward.Name, p.backward.Name)
		if gaps > 0 {
			l.notef("directions that have no number in %q or %q are left open: %d of them; --missing close closes those whose value is missing", p.forward.Name, p.backward.Name, gaps)
		}
	}
	runsBackward := func(w way) bool { return w&backward != 0 }
	if !slices.ContainsFunc(l.ways, runsBackward) && !slices.ContainsFunc(pairs, columnPair.closes) {
		return
	}
	l.pairs = pairs
	for _, p := range pairs {
		if !p.closes() {
			l.notef("%q is taken from %q where a link is travelled backward", p.forward.Name, p.backward.Name)
		}
	}
}

// close closes one direction of each row whose value says so. It returns how many stay open without a number.
func (l *layout) close(direction way, c Column, closed func(float64) bool) (gaps int) {
	for row, v := range c.Values {
		switch {
		case closed(v):
			l.ways[row] &^= direction
		case math.IsNaN(v) && l.ways[row]&direction != 0:
			gaps++
		}
	}
	return gaps
}
