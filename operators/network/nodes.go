package network

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// The usual names of the columns of a node table.
var (
	keyNames   = []string{"id", "node_id", "node", "osmid", "stop_id", "name", "label"}
	labelNames = []string{"label", "name", "node_name", "stop_name"}
	// A feature's own place comes first, and then those that hold degrees.
	placeNames = []coordinateNames{
		{pointX, pointY, ""},
		{"longitude", "latitude", degrees}, {"lon", "lat", degrees}, {"lng", "lat", degrees}, {"long", "lat", degrees}, {"stop_lon", "stop_lat", degrees},
		{"x", "y", ""}, {"x_coord", "y_coord", ""}, {"easting", "northing", plane}, {drawn + "x", drawn + "y", plane},
	}
)

// coordinateNames are those of the two columns that hold a place, with the units that they imply, if any.
type coordinateNames struct{ x, y, units string }

// drawn begins the names of the attributes that place a node in a picture.
const drawn = "graphics."

// ReadNodes adds what a file says of the nodes: their labels, places, costs and demands. It is a CSV, a TNTP
// node file, a DIMACS .co file or GeoJSON points. A node that the network lacks is added, without links.
func (n *Network) ReadNodes(path string, opts Options) error {
	file := &Network{Name: path}
	text, err := file.readFile(opts.Encoding)
	if err != nil {
		return err
	}
	keys := keyNames
	if opts.NodeColumn != "" {
		keys = []string{opts.NodeColumn}
	}
	text = norm.NFC.String(text)
	t, err := file.readNodeTable(text, opts, keys)
	if n.NodeColumn != "" && (err != nil || t.find(keys...) < 0) { // the option was for the network's own nodes
		keys = keyNames
		t, err = file.readNodeTable(text, opts, keys)
	}
	if err != nil {
		return err
	}
	if labels := opts.labelNames(); n.relabelled && t.matches(t.find(labels...), n.Index()) == len(t.Lines) {
		keys = labels
	}
	nodes, err := n.matchNodes(t, keys)
	if err != nil {
		return err
	}
	for _, note := range t.Notes {
		n.notef("%s: %s", path, note)
	}
	if err := n.describeNodes(t, nodes, opts, true); err != nil {
		return err
	}
	n.addLengths(opts)
	return nil
}

// matches returns the number of rows whose cell in a column is among the names.
func (t *Table) matches(column int, names map[string]int) (rows int) {
	for row := range t.Lines {
		if _, ok := names[t.cell(column, row)]; ok {
			rows++
		}
	}
	return rows
}

// matchNodes returns the node of each row. Of the columns that could name them, it takes the one that the links use.
func (n *Network) matchNodes(t *Table, keys []string) ([]int, error) {
	index, key, rival, most := n.Index(), -1, -1, 0
	for _, name := range keys {
		column := t.find(name)
		matches := t.matches(column, index)
		if matches > most {
			key, rival, most = column, -1, matches
		} else if matches == most && most > 0 && t.find(labelNames...) != column && !slices.Equal(t.cells[column], t.cells[key]) {
			rival = column
		}
	}
	if rival >= 0 {
		return nil, fmt.Errorf("%s: both %q and %q could name the nodes; choose one with --node-column", t.Name, t.names[key], t.names[rival])
	}
	if key < 0 {
		return nil, fmt.Errorf("%s: no row is for a node of %s, such as %q; give that network's table, or name its column of nodes with --node-column", t.Name, n.Name, n.Nodes[0].Name)
	}
	if slices.Equal(keys, keyNames) { // so nothing has said what the column holds
		if err := n.checkKeys(t, key, most); err != nil {
			return nil, err
		}
	}
	if err := t.setKeys(key); err != nil {
		return nil, err
	}
	nodes, before := make([]int, len(t.Keys)), len(n.Nodes)
	for row, name := range t.Keys {
		node, ok := index[name]
		if !ok {
			node = len(n.Nodes)
			n.Nodes = append(n.Nodes, Node{Name: strings.Clone(name)})
		}
		nodes[row] = node
	}
	if len(n.Nodes) > before {
		n.notef("%s has nodes that no link joins: %d of them, such as %q", t.Name, len(n.Nodes)-before, n.Nodes[before].Name)
	}
	if missing := slices.IndexFunc(n.Nodes, func(node Node) bool { return !t.has(node.Name) }); missing >= 0 {
		n.notef("%s has no row for %d of the nodes, such as %q", t.Name, before-most, n.Nodes[missing].Name)
		if t.find("cost") >= 0 {
			t.costErr = fmt.Errorf("%s: no row is for node %q of %s; add one, with a cost of 0 if it has none", t.Name, n.Nodes[missing].Name, n.Name)
		}
	}
	return nodes, nil
}

// describeNodes gives each node what its row says. The columns that the options name must be in a table
// that is given for the purpose.
func (n *Network) describeNodes(t *Table, nodes []int, opts Options, given bool) error {
	places := placeNames
	if opts.XColumn != "" {
		places = []coordinateNames{{x: opts.XColumn, y: opts.YColumn}}
	}
	for flag, name := range []string{opts.LabelColumn, opts.XColumn, opts.YColumn} {
		if name == "" || t.find(name) >= 0 {
			continue
		}
		problem := fmt.Sprintf("--%s-column: the nodes of %s have no %q, only %q", []string{"label", "x", "y"}[flag], t.Name, name, t.names)
		if given {
			return errors.New(problem)
		}
		n.notef("%s", problem)
	}

	used := opts.KeepNodeTables
	if opts.KeepNodeTables {
		n.keepNodeTable(t, nodes)
	}
	if column := t.find(opts.labelNames()...); column >= 0 {
		for row, node := range nodes {
			n.Nodes[node].Label = strings.Clone(t.cell(column, row))
			used = true
		}
	}
	if t.find("cost") >= 0 {
		n.setCosts(t, nodes)
		used = true
	}
	if n.setTerminals(t, nodes) {
		used = true
	}
	t.splitPositions()
	for _, p := range places {
		if x, y := t.find(p.x), t.find(p.y); min(x, y) >= 0 {
			n.setPlaces(t, nodes, [2]int{x, y}, cmp.Or(opts.Coordinates, p.units, t.units))
			return nil
		}
	}
	if given && !used {
		return fmt.Errorf("%s has no label, cost or coordinates, only %q; rename the columns, or give --label-column, or --x-column and --y-column", t.Name, t.names)
	}
	return nil
}

func (n *Network) keepNodeTable(t *Table, nodes []int) {
	t.Keys = make([]string, len(nodes))
	for row, node := range nodes {
		t.Keys[row] = n.Nodes[node].Name
	}
	n.NodeTables = append(slices.Clip(n.NodeTables), t)
}

// splitPositions makes an x and a y of NetworkX's pos.
func (t *Table) splitPositions() {
	pos := t.find("pos")
	if pos < 0 || t.find("x") >= 0 {
		return
	}
	xs, ys := make([]string, len(t.Lines)), make([]string, len(t.Lines))
	for row := range t.Lines {
		if f := strings.FieldsFunc(t.cell(pos, row), func(r rune) bool { return strings.ContainsRune("[](), ", r) }); len(f) == 2 {
			xs[row], ys[row] = f[0], f[1]
		}
	}
	t.names = append(slices.Clip(t.names), "x", "y")
	t.cells = append(t.cells, xs, ys)
	t.notations = nil
}

func (n *Network) setCosts(t *Table, nodes []int) {
	costs, err := t.Amounts("cost")
	if row := slices.Index(costs, math.Inf(1)); row >= 0 {
		err = lineError(t.Name, t.Lines[row], "cost is infinite, but every node must be built; give a number")
	}
	n.nodeCostErr = cmp.Or(err, t.costErr)
	if n.nodeCostErr == nil {
		for row, node := range nodes {
			n.Nodes[node].Cost = costs[row]
		}
	}
}

// CheckNodeCosts returns an error if a file gives the nodes' costs, but not a number from 0 up for each.
// They are then all zero.
func (n *Network) CheckNodeCosts() error { return n.nodeCostErr }
