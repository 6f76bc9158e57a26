package network

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var pointAt = regexp.MustCompile(`^\[([^,\[]+),([^,\]]+)[,\]]`)

// The columns that hold the place of a feature that is a point. No property hides them.
const pointX, pointY = "geometry.x", "geometry.y"

// isGeoJSON reports whether a text is an object that has features, and no nodes or links before them.
func isGeoJSON(text string) bool {
	r := &jsonReader{cursor: cursor{text: text}}
	found := false
	_ = r.each('{', func(key string) error { // the reader of either format reports what is wrong
		if key == "features" || key == "nodes" || key == "links" || key == "edges" {
			found = key == "features" && strings.Contains(text, `"FeatureCollection"`)
			return errEnough
		}
		return r.skip()
	})
	return found
}

// readFeatures returns a table that has a row for each feature, and a column for each property.
func readFeatures(name, text string) (*Table, error) {
	r := &jsonReader{cursor: cursor{text: text}}
	rows := attributes{sheet: sheet{notation: strict}, columns: make(map[string]int)}
	t := &Table{Name: name, sheet: &rows.sheet}
	err := r.each('{', func(key string) error {
		if key != "features" {
			return r.skip()
		}
		return r.each('[', func(string) error {
			r.peek()
			t.Lines = append(t.Lines, r.lineAt(r.at))
			values, err := r.feature()
			return cmp.Or(err, rows.set(len(t.Lines)-1, values, text))
		})
	})
	if err == nil && r.peek() != 0 {
		err = errors.New("something follows the features; keep one collection in a file")
	}
	if err != nil {
		return nil, lineError(name, r.lineAt(r.at), "%v", err)
	}
	if len(t.Lines) == 0 {
		return nil, fmt.Errorf("%s: the file has no features", name)
	}
	for i, cells := range t.cells {
		t.cells[i] = append(cells, make([]string, len(t.Lines)-len(cells))...)
	}
	return t, nil
}

// feature returns its properties, its id if none of those is one, and the place of a point.
func (r *jsonReader) feature() (values []attribute, err error) {
	var id string
	property := func(key string) error {
		value, err := r.value()
		values = append(values, attribute{key, value})
		return err
	}
	geometry := func(key string) error {
		// The coordinates of a line, which are most of a file, are a list of lists.
		if key != "coordinates" || r.peek() == '[' && strings.HasPrefix(afterSpace(r.text[r.at+1:]), "[") {
			return r.skip()
		}
		value, err := r.value()
		if at := pointAt.FindStringSubmatch(value); at != nil {
			values = append(values, attribute{pointX, at[1]}, attribute{pointY, at[2]})
		}
		return err
	}
	err = r.each('{', func(key string) (err error) {
		switch isObject := r.peek() == '{'; {
		case key == "properties" && isObject:
			return r.each('{', property)
		case key == "geometry" && isObject:
			return r.each('{', geometry)
		case key == "id":
			id, err = r.value()
			return err
		}
		return r.skip()
	})
	if id != "" && !slices.ContainsFunc(values, func(a attribute) bool { return fold(a.name) == "id" }) {
		values = append(values, attribute{"id", id})
	}
	return values, err
}

// readPoints reads nodes. Their places are in degrees, unless they are too large for that.
func readPoints(name, text string) (*Table, error) {
	t, err := readFeatures(name, text)
	if err != nil {
		return nil, err
	}
	t.units = degrees
	x, y := t.find(pointX), t.find(pointY)
	for row := range t.Lines {
		if at := t.cell(x, row); at != "" && !(Place{strict.parse(at), strict.parse(t.cell(y, row))}).onEarth() {
			t.units = ""
		}
	}
	return t, nil
}

// readGeoJSON reads features whose properties name the ends of a link, as the rows of an edge list do.
func (n *Network) readGeoJSON(text string, opts Options) error {
	t, err := readFeatures(n.Name, text)
	if err != nil {
		return err
	}
	h, ends := header{names: t.names}, allEndNames
	if opts.FromColumn+opts.ToColumn != "" {
		ends = [][2]string{{fold(opts.FromColumn), fold(opts.ToColumn)}}
	}
	if !h.findCutEnds(ends) {
		return fmt.Errorf("%s: no two properties name the ends of a link, such as from and to, among %s; "+
			"give --from-column and --to-column or, if the features are nodes, give this file with --nodes", n.Name, quoted(t.names))
	}
	nodes := namer{Network: n}
	for row, line := range t.Lines {
		if err := nodes.addRow(&h, t.cell(h.from, row), t.cell(h.to, row), line); err != nil {
			return lineError(n.Name, line, "%v", err)
		}
	}
	nodes.noteLookalikes()
	t.cells[h.from], t.cells[h.to] = nil, nil
	if err := n.addColumns(t.sheet); err != nil {
		return err
	}
	return n.directRows(t.sheet, opts)
}
