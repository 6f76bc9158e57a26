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
	if z := t.find("z"); z >= 0 {
		n.notef("points have two coordinates, so the column %q is not used", t.names[z])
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
	format := recognise(n.Name, text, Options{})
	switch format {
	case "csv", "list", "rcsp": // any of which bare numbers can be taken for
	case "matrix":
		if m, _ := findMatrix(text); m.named && opts.XColumn == "" {
			return nil, notPoints
		}
	default:
		return nil, notPoints
	}
	for _, h := range slices.Concat(headerCandidates(text, delimiters), headerCandidates(text, " ")) {
		if h.findCutEnds(endNames) {
			return nil, notPoints
		}
		if h.hasPlaces(opts) {
			if h.names[0] == "" && h.delimiter != ' ' { // as pandas and R leave that of their rows' names
				h.names[0] = "index"
			}
			return n.readRows(text, h, opts)
		}
	}
	if format == "matrix" {
		return nil, notPoints
	}
	return n.readBarePoints(text, opts, notPoints)
}

// readBarePoints reads a text without a header, or returns an error that it is given.
func (n *Network) readBarePoints(text string, opts Options, notPoints error) (*Table, error) {
	number, line := firstLine(text, "#")
	h := header{delimiter: delimiterOf(line)}
	top := topRows(text, h, 1)
	if len(top) == 0 {
		return nil, notPoints
	}
	first := trimEnd(top[0])
	switch last := len(first) - 1; {
	case last < 1 || last > 2 || !isNumber(first[last-1]) || !isNumber(first[last]):
		return nil, notPoints
	case line == "0,1":
		return nil, lineError(n.Name, number, "this could be a point, or the header that pandas writes; begin the file with the line x,y")
	}
	h.names = []string{"id", "x", "y"}[3-len(first):]
	n.notef("the file has no header, so each line is taken as a point's %s, where x is any longitude; if not, add a header, or give --format list for links",
		strings.Join(h.names, ", "))
	t, err := n.readRows(text, h, opts)
	if err != nil || len(first) == 2 {
		return t, err
	}
	if row := slices.IndexFunc(t.cells[0], isFraction); row >= 0 {
		return nil, lineError(n.Name, t.Lines[row], "%s is no name of a point; begin the file with a header that names the x and the y", t.cell(0, row))
	}
	if !isDistinct(t.cells[0]) {
		return nil, notPoints
	}
	return t, nil
}

func isFraction(text string) bool { return isNumber(text) && strings.ContainsAny(text, ".,") }

func (h header) hasPlaces(opts Options) bool {
	if opts.XColumn != "" {
		return h.index(fold(opts.XColumn)) >= 0 && h.index(fold(opts.YColumn)) >= 0
	}
	return slices.ContainsFunc(placeNames, func(p coordinateNames) bool {
		return fold(p.x) != "" && h.index(fold(p.x)) >= 0 && h.index(fold(p.y)) >= 0
	})
}

// namePoints makes a node of each row. If two rows have one name, all are numbered and keep those as labels.
func (n *Network) namePoints(t *Table, opts Options) error {
	key := t.find(keyNames...)
	if opts.NodeColumn != "" {
		key = t.find(opts.NodeColumn)
		if key < 0 {
			return fmt.Errorf("--node-column: %s has no column %q, only %s", n.Name, opts.NodeColumn, quoted(t.names))
		}
		n.NodeColumn = opts.NodeColumn
	}
	if key < 0 {
		key = t.likelyNames(opts)
		if key >= 0 {
			n.notef("the points are named by the column %q; --node-column chooses another", t.names[key])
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

// likelyNames returns the first column of words, or else the very first if that has whole numbers and no coordinates, or -1.
func (t *Table) likelyNames(opts Options) int {
	for column := range t.names {
		if first := t.cell(column, 0); first != "" && !isNumber(first) {
			return column
		}
	}
	others := header{names: t.names[1:]}
	if others.hasPlaces(opts) && isDistinct(t.cells[0]) && !slices.ContainsFunc(t.cells[0], isFraction) {
		return 0
	}
	return -1
}

func isDistinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}
