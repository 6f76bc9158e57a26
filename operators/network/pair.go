package network

import (
	"regexp"
	"slices"
	"strings"
)

// A pair is two columns that give one quantity for a link's two directions, as pgRouting's cost and reverse_cost do.
type pair struct{ forward, backward Column }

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

func findPairs(columns []Column) (pairs []pair) {
	byName := make(map[string]Column, len(columns))
	for _, c := range columns {
		byName[fold(c.Name)] = c
	}
	if cut, ok := byName["reverseco"]; ok { // in a shapefile
		byName["reversecost"] = cut
	}
	for _, c := range columns {
		for _, name := range backwardNames(c.Name) {
			if other, ok := byName[name]; ok {
				pairs = append(pairs, pair{c, other})
				break
			}
		}
	}
	return pairs
}

var impedance = regexp.MustCompile(`(?i)cost|weight|capacity|time|minutes|seconds|length|dist`)

// closes reports whether a negative value in the pair closes a direction. One of a slope does not.
func (p pair) closes() bool { return impedance.MatchString(p.forward.Name) }

// osm2poClosed is the reverse_cost that osm2po gives a one-way street.
const osm2poClosed = 1e6

// addPairs closes the directions that pairs close, and keeps the pairs unless they have no bearing on any link.
func (l *layout) addPairs(pairs []pair, fromOsm2po bool) {
	closed := func(v float64) bool { return v < 0 || fromOsm2po && v == osm2poClosed }
	for _, p := range pairs {
		if !p.closes() {
			continue
		}
		if l.ways == nil {
			l.ways = slices.Repeat([]way{bothWays}, len(p.forward.Values))
		}
		before := slices.Clone(l.ways)
		for row := range l.ways {
			if closed(p.forward.Values[row]) {
				l.ways[row] &^= forward
			}
			if closed(p.backward.Values[row]) {
				l.ways[row] &^= backward
			}
		}
		if len(l.columns) == 0 || !slices.Equal(before, l.ways) {
			l.columns = append(l.columns, p.backward.Name)
		}
	}
	if slices.ContainsFunc(l.ways, func(w way) bool { return w&backward != 0 }) || slices.ContainsFunc(pairs, pair.closes) {
		l.pairs = pairs
	}
	for _, p := range l.pairs {
		closing := ""
		if p.closes() {
			closing = ", and a negative value in either closes that direction"
		}
		l.notef("%q is taken from %q where a link is travelled backward%s", p.forward.Name, p.backward.Name, closing)
	}
}
