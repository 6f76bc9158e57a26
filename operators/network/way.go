package network

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A way is the set of directions in which a row of a table can be travelled.
type way uint8

const (
	noWay    way = 0
	forward  way = 1 // from its first node to its second
	backward way = 2
	bothWays     = forward | backward
)

var wayNames = []string{noWay: "closed", forward: "forward", backward: "backward", bothWays: "both"}

// A code gives the way of each word that a column may hold.
type code struct {
	ways map[string]way
	// usual says that the words have no other common meaning, so that their reading needs no note.
	usual bool
}

func newCode(forwardWords, backwardWords, bothWords, closedWords string) code {
	c := code{ways: make(map[string]way)}
	for w, words := range []string{noWay: closedWords, forward: forwardWords, backward: backwardWords, bothWays: bothWords} {
		for word := range strings.FieldsSeq(words) {
			c.ways[word] = way(w)
		}
	}
	return c
}

func usualCode(forwardWords, backwardWords, bothWords string) code {
	c := newCode(forwardWords, backwardWords, bothWords, "")
	c.usual = true
	return c
}

const trueWords, falseWords = "true yes y 1 ", "false no n 0 "

var (
	// Is the link one-way? Is it two-way?
	oneWayCode = usualCode(trueWords+"t directed oneway", "", falseWords+"f undirected twoway mutual")
	twoWayCode = usualCode(falseWords+"f oneway", "", trueWords+"t twoway both")

	// OpenStreetMap's oneway tag. OSMnx writes [False, True] for a street that is one-way in part.
	osmCode = usualCode(trueWords+"falsetrue truefalse", "-1 reverse reversed", falseWords+"reversible alternating unknown")
	// The one_way column of osm2pgrouting.
	osm2pgroutingCode = newCode("1", "-1", "0 2 3", "")
	// Beside B, the letters T and F are those of travelCode.
	trueOrFalseCode = newCode("t", "", "f", "")

	// The letters of ArcGIS, HERE, TomTom and Geofabrik, and the words of Ordnance Survey and others.
	travelCode = newCode(
		"f ft ab forward forwards fwd with indirection oneway directed yes",
		"t tf ba backward backwards bwd against inoppositedirection reverse reversed",
		"b tw both bothways bothdirections twoway bidirectional undirected no",
		"n nv closed")
	// TransCAD and AequilibraE.
	signCode = newCode("1", "-1", "0", "")
	// New York's LION: with, against, two-way and pedestrian.
	lionCode = newCode("w", "a", "t", "p")

	// GMNS's dir_flag says which way the link's shape points run, and is 0 if the link is undirected.
	shapeCode = usualCode(trueWords+"t -1 with against", "", falseWords+"f")
	// A GTFS transfer is one-way, and of type 3 if it is impossible.
	transferCode = newCode("0 1 2 4 5", "", "", "3")
)

// wordOf returns the content of a cell as codes have it. It is empty for a gap.
func wordOf(cell string) string {
	if isGap(cell) {
		return ""
	}
	for _, nt := range []notation{strict, comma} {
		if v := nt.parse(cell); v == float64(int8(v)) {
			return fmt.Sprint(int8(v))
		}
	}
	return fold(cell)
}

// with returns the code with more words, or other meanings for its own.
func (c code) with(ways map[string]way) code {
	c.ways = maps.Clone(c.ways)
	maps.Copy(c.ways, ways)
	return c
}

// parseCodes reads [Options.DirectionCodes].
func parseCodes(text string) (map[string]way, error) {
	ways := make(map[string]way)
	if text == "" {
		return ways, nil
	}
	for pair := range strings.SplitSeq(text, ",") {
		value, name, _ := strings.Cut(pair, "=")
		w := slices.Index(wayNames, strings.TrimSpace(name))
		if w < 0 {
			return nil, fmt.Errorf("--direction-codes: %q is not VALUE=WAY, where WAY is one of %q; an example is 1=forward,2=backward,3=both", pair, wayNames)
		}
		ways[wordOf(strings.TrimSpace(value))] = way(w)
	}
	return ways, nil
}
