package network

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var tntpTag = regexp.MustCompile(`(?i)^<(number of|first|end of|original|total) [^>]*>`)

// tntpFields are the fields of a link, in the standard order.
var tntpFields = []string{"init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}

// tntpColumns maps the fields that are kept to their columns' names.
var tntpColumns = []struct{ field, name string }{
	{"length", "length"}, {"free_flow_time", "time"}, {"capacity", "capacity"}, {"toll", "toll"},
}

// readTNTP reads a network file of Transportation Networks for Research.
func (n *Network) readTNTP(text string, _ Options) error {
	if isTrips(text) {
		return fmt.Errorf("%s: the file lists trips and no links; give the network's file, and this one with --demands", n.Name)
	}
	meta := map[string]int{"NUMBER OF NODES": -1, "NUMBER OF LINKS": -1, "FIRST THRU NODE": -1}
	fields, at := tntpFields, []int(nil) // where each column is among them, once a link has come
	columns := make([]Column, len(tntpColumns))
	n.Links = make([]Link, 0, roomFor(text, 3))
	var row []string
	for number, line := range lines(text) {
		switch line[0] {
		case '<':
			tag, value, _ := strings.Cut(line[1:], ">")
			tag = strings.ToUpper(tag)
			if _, used := meta[tag]; !used {
				continue
			}
			value, _, _ = strings.Cut(value, "~")
			meta[tag] = count(strings.TrimSpace(value))
			if meta[tag] < 0 {
				return lineError(n.Name, number, "<%s> must be followed by a whole number", tag)
			}
		case '~':
			names := strings.Fields(strings.ToLower(strings.Trim(line, "~;")))
			if len(n.Links) == 0 && len(names) > 2 && slices.Equal(names[:2], tntpFields[:2]) {
				fields = names
			}
		default:
			if meta["NUMBER OF LINKS"] < 0 {
				return lineError(n.Name, number, "no <NUMBER OF LINKS> comes before this line; give the network file, usually NAME_net.tntp")
			}
			row = splitTNTP(row[:0], line, len(fields))
			if len(n.Links) == 0 {
				fields = n.fitTNTP(fields, len(row))
				for i, c := range tntpColumns {
					at = append(at, slices.Index(fields, c.field))
					if at[i] >= 0 {
						columns[i] = Column{Name: c.name, Values: make([]float64, 0, cap(n.Links))}
					}
				}
			}
			if len(row) != len(fields) {
				return lineError(n.Name, number, "the link has %d fields, not the %d of %q", len(row), len(fields), strings.Join(fields, " "))
			}
			link := Link{count(row[0]), count(row[1]), number} // ids, for now
			if min(link.From, link.To) < 0 {
				return lineError(n.Name, number, "a link's nodes must be whole numbers, not %q and %q", row[0], row[1])
			}
			n.Links = append(n.Links, link)
			for i, field := range at {
				if field >= 0 {
					columns[i].add(row[field], strict)
				}
			}
		}
	}
	if err := checkDeclared(meta["NUMBER OF NODES"], text); err != nil {
		return fmt.Errorf("%s: %w", n.Name, err)
	}
	n.indexNodes(meta["NUMBER OF NODES"], meta["FIRST THRU NODE"])
	n.Columns = slices.DeleteFunc(columns, func(c Column) bool { return c.Name == "" })
	n.Directed, n.DirectionReason = true, "TNTP lists arcs"
	return n.checkLinkCount(meta["NUMBER OF LINKS"])
}

// fitTNTP returns the fields of links that have so many. The line that names them is only a comment, and
// may name fewer or more.
func (n *Network) fitTNTP(named []string, width int) []string {
	const fewest = 5 // up to the time
	if width == len(named) || width < fewest || width > len(tntpFields) {
		return named
	}
	fields := slices.Clone(tntpFields[:width])
	shared := min(len(named), width)
	if slices.Equal(named[:shared], fields[:shared]) {
		return fields
	}

	standard := !slices.ContainsFunc(named, func(name string) bool { return !slices.Contains(tntpFields, name) })
	byPlace := func(a, b string) int { return slices.Index(tntpFields, a) - slices.Index(tntpFields, b) }
	if width < len(tntpFields) || !standard || !slices.IsSortedFunc(named, byPlace) {
		fields = slices.Concat(named[:shared], slices.Repeat([]string{"?"}, width-shared))
	}
	n.notef("the header names %d fields and the links have %d, which are taken as %q", len(named), width, strings.Join(fields, " "))
	return fields
}

// splitTNTP splits a link's line. Any white space separates fields, but if
// that leaves too few, one of them is empty and only the tabs show which.
func splitTNTP(row []string, line string, want int) []string {
	line, _, _ = strings.Cut(line, "~")
	line = strings.TrimSuffix(strings.TrimSpace(line), ";")
	row = appendFields(row, line)
	if len(row) < want {
		if tabbed := strings.Split(strings.TrimSuffix(strings.TrimRight(line, " "), "\t"), "\t"); len(tabbed) == want {
			return trimAll(tabbed)
		}
	}
	return row
}

// indexNodes makes the nodes, in order of id, and replaces the ids in the
// links by indices. Ids need not be consecutive; where they all lie within the
// declared number, those that no link uses are nodes too.
func (n *Network) indexNodes(declared, firstThrough int) {
	ids := make([]int, 0, 2*len(n.Links))
	for _, l := range n.Links {
		ids = append(ids, l.From, l.To)
	}
	if len(ids) > 0 && slices.Min(ids) >= 1 && slices.Max(ids) <= declared {
		ids = ids[:0]
		for id := range declared {
			ids = append(ids, id+1)
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)

	index := func(id int) int {
		if id >= 1 && id <= len(ids) && ids[id-1] == id {
			return id - 1
		}
		i, _ := slices.BinarySearch(ids, id)
		return i
	}
	n.Nodes = make([]Node, 0, len(ids))
	for _, id := range ids {
		n.Nodes = append(n.Nodes, Node{Name: strconv.Itoa(id), Zone: id < firstThrough})
	}
	for i := range n.Links {
		l := &n.Links[i]
		l.From, l.To = index(l.From), index(l.To)
	}
	if firstThrough > 1 {
		n.notef("nodes below %d are zones, which a route may begin or end at but not cross", firstThrough)
	}
}
