package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ErrNotPoints is the error of [ParsePoints] for a text that seems to hold something else.
var ErrNotPoints = errors.New("the file is no table of points; give it a header such as name,x,y or name,lon,lat, or give --x-column and --y-column")

// ParsePoints returns a network without links, whose nodes are the points in a text that [ReadText] has returned. That is
// any file of nodes that has coordinates, or else lines that each have an x and a y, perhaps after a name.
func ParsePoints(name, text string, opts Options) (*Network, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	n := &Network{Name: name, Format: "points"}
	t, err := n.readPointTable(norm.NFC.String(text), opts)
	if err != nil {
		return nil, err
	}
	n.Notes = t.Notes
	if err := n.namePoints(t, opts); err != nil {
		return nil, err
	}
	rows := make([]int, len(n.Nodes))
	for row := range rows {
		rows[row] = row
	}
	if err := n.describeNodes(t, rows, opts, true); err != nil {
		return nil, err
	}
	if row := slices.IndexFunc(n.Nodes, func(node Node) bool { return !placed(node) }); row >= 0 {
		why := cmp.Or(n.placeFlaws[row], "has no coordinates; fill them in, or remove it")
		return nil, lineError(name, t.Lines[row], "the point %s %s", n.Nodes[row], why)
	}
	return n, nil
}

func (n *Network) readPointTable(text string, opts Options) (*Table, error) {
	notPoints := fmt.Errorf("%s: %w", n.Name, ErrNotPoints)
	switch {
	case isBlank(text), opts.FromColumn != "":
		return nil, notPoints
	case isNodeFile(text):
		return n.readNodeTable(text, opts, keyNames)
	case isGeoJSON(text) && !strings.Contains(text, "LineString"):
		return readPoints(n.Name, text)
	}
	switch recognise(n.Name, text, Options{}) {
	case "csv", "list", "rcsp": // any of which bare numbers can be taken for
	default:
		return nil, notPoints
	}
	for _, h := range slices.Concat(headerCandidates(text, delimiters), headerCandidates(text, " ")) {
		if h.findCutEnds(endNames) {
			return nil, notPoints
		}
		if h.hasPlaces(opts) {
			return n.readRows(text, h, opts)
		}
	}
	if h, ok := barePoints(text); ok {
		n.notef("the file has no header, so each line is taken as a point's %s; if it is a link, give --format list", strings.Join(h.names, ", "))
		if t, err := n.readRows(text, h, opts); err != nil || t.find("id") < 0 || isDistinct(t.cells[0]) {
			return t, err
		}
	}
	return nil, notPoints
}

func (h header) hasPlaces(opts Options) bool {
	if opts.XColumn != "" {
		return h.index(fold(opts.XColumn)) >= 0 && len(h.names) > 1
	}
	return slices.ContainsFunc(placeNames, func(p struct{ x, y, units string }) bool {
		return fold(p.x) != "" && h.index(fold(p.x)) >= 0 && h.index(fold(p.y)) >= 0
	})
}

// barePoints returns the header that a text lacks, if its first line could be a point.
func barePoints(text string) (h header, ok bool) {
	_, line := firstLine(text, "#")
	h.delimiter = delimiterOf(line)
	top := topRows(text, h, 1)
	if len(top) == 0 {
		return h, false
	}
	row := trimEnd(top[0])
	if len(row) < 2 || len(row) > 3 || !isNumber(row[len(row)-2]) || !isNumber(row[len(row)-1]) {
		return h, false
	}
	h.names = []string{"id", "x", "y"}[3-len(row):]
	return h, true
}

// namePoints makes a node of each row. It is named by a usual column, or else by the first that is not numbers. If two
// rows have one name, all are numbered and keep those as labels.
func (n *Network) namePoints(t *Table, opts Options) error {
	key := t.find(keyNames...)
	if opts.NodeColumn != "" {
		if key = t.find(opts.NodeColumn); key < 0 {
			return fmt.Errorf("--node-column: %s has no column %q, only %s", n.Name, opts.NodeColumn, quoted(t.names))
		}
	}
	for column := 0; key < 0 && column < len(t.names); column++ {
		if first := t.cell(column, 0); first != "" && !isNumber(first) {
			key = column
		}
	}
	names := make([]string, len(t.Lines))
	for row := range names {
		names[row] = strings.Clone(t.cell(key, row))
	}
	usable := isDistinct(names) && !slices.ContainsFunc(names, func(name string) bool { return checkName("", name) != nil })
	if !usable && key >= 0 {
		n.notef("not every point has its own %q, so they are numbered from 1", t.names[key])
	}
	for row, name := range names {
		if usable {
			n.Nodes = append(n.Nodes, Node{Name: name})
		} else {
			n.Nodes = append(n.Nodes, Node{Name: strconv.Itoa(row + 1), Label: name})
		}
	}
	return nil
}

func isDistinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}
