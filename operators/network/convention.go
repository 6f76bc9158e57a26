package network

import (
	"cmp"
	"regexp"
	"slices"
)

// A convention is a usual way for a column to give each link's direction.
type convention struct {
	names []string // of the column, folded
	codes []code   // the first that has all of the column's words applies
	blank way      // of an empty cell
	// ambiguous says that tables also use these names for other things, such as a compass bearing.
	ambiguous bool
}

var (
	directedConvention = &convention{names: []string{"directed", "isdirected"}, codes: []code{oneWayCode}, blank: bothWays}
	gephiConvention    = &convention{codes: []code{oneWayCode}, blank: forward}
	oneWayConvention   = &convention{
		names: []string{"oneway", "isoneway", "onewayflag", "unidirectional"},
		codes: []code{trueOrFalseCode, osmCode, osm2pgroutingCode, travelCode, oneWayCode},
		blank: bothWays,
	}
	twoWayConvention = &convention{
		names: []string{"isbidirectional", "bidirectional", "bidir", "bidirected", "twoway", "istwoway", "bothways", "undirected", "isundirected"},
		codes: []code{twoWayCode},
		blank: forward,
	}
	travelConvention = &convention{
		names:     []string{"direction", "dir", "dirtravel", "traveldir", "traveldirection", "directionoftravel", "directionality", "trafficdirection"},
		codes:     []code{travelCode, signCode},
		blank:     bothWays,
		ambiguous: true,
	}
	lionConvention     = &convention{names: []string{"trafdir"}, codes: []code{lionCode, travelCode}, blank: bothWays, ambiguous: true}
	shapeConvention    = &convention{names: []string{"dirflag", "shapepointflag"}, codes: []code{shapeCode}, blank: bothWays, ambiguous: true}
	transferConvention = &convention{codes: []code{transferCode}, blank: forward, ambiguous: true}

	// anyConvention is for a column of another name that the options choose.
	anyConvention = &convention{codes: []code{travelCode, signCode, {ways: oneWayCode.ways}}, blank: bothWays}
)

// conventions are in order of precedence. Within a group, the column further left comes first.
var conventions = [][]*convention{
	{directedConvention, gephiConvention, oneWayConvention},
	{twoWayConvention},
	{travelConvention, lionConvention},
	{shapeConvention, transferConvention},
}

// conventionOf returns that of a column, or nil.
func (s *sheet) conventionOf(column int) *convention {
	// Gephi's column is "Type", a name that other files use for other things.
	if fold(s.names[column]) == "type" {
		if first := fold(cmp.Or(s.cells[column]...)); first == "directed" || first == "undirected" {
			return gephiConvention
		}
	}
	if fold(s.names[column]) == "transfertype" { // which ten letters would not tell from a transfer_time
		return transferConvention
	}
	for _, c := range slices.Concat(conventions...) {
		if slices.ContainsFunc(c.names, func(key string) bool { return isNamed(s.names[column], key) }) {
			return c
		}
	}
	return nil
}

// directionColumns returns those that have a convention, in order of precedence.
func (s *sheet) directionColumns() (columns []int) {
	for _, group := range conventions {
		for i := range s.names {
			if len(s.cells[i]) > 0 && slices.Contains(group, s.conventionOf(i)) {
				columns = append(columns, i)
			}
		}
	}
	return columns
}

var (
	// The last few are German, French, Spanish, Italian and Dutch.
	likeADirection = regexp.MustCompile(`(?i)direct(ed|ion)|one.?way|two.?way|bi.?dir|both.?ways|revers|backward|^rcost$|(^|[^a-z])(dir|rev|ba|tf|bwd)($|[^a-z])|dir$|` +
		`einbahn|richtung|(^|[^a-z])(sens|sentido|senso)($|[^a-z])|richting`)
	directionWords = []string{"ft", "tf", "forward", "backward", "oneway", "twoway", "bidirectional", "directed", "undirected"}
)

// looksLikeDirection judges a column by its name and its first cells.
func (s *sheet) looksLikeDirection(column int) bool {
	cells := s.cells[column]
	if len(cells) == 0 {
		return false
	}
	isDirectionWord := func(cell string) bool { return slices.Contains(directionWords, fold(cell)) }
	return s.conventionOf(column) != nil || likeADirection.MatchString(s.names[column]) ||
		slices.ContainsFunc(cells[:min(len(cells), 1000)], isDirectionWord)
}
