package network

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Table is a CSV file with one row for each of some named things, such as
// nodes. It is read with the same care as an edge list.
type Table struct {
	Name  string
	Keys  []string // by row
	Lines []int    // by row
	Notes []string

	columns []Column
}

// ReadTable reads the table at path. Its header must have one of the names in
// keys, for the column that names the rows.
func ReadTable(path string, opts Options, keys ...string) (*Table, error) {
	n := &Network{Name: path}
	text, err := n.readFile(opts.Encoding, "a CSV file")
	if err != nil {
		return nil, err
	}
	// A table is read as the edge list in which each row links its key to itself.
	for _, key := range keys {
		for _, h := range headerCandidates(text) {
			if h.findEnds([][2]string{{key, key}}) {
				return n.readTable(text, h, opts)
			}
		}
	}
	return nil, fmt.Errorf("%s: no line is a header that has a column named %s; add one", path, strings.Join(keys, " or "))
}

func (n *Network) readTable(text string, h header, opts Options) (*Table, error) {
	cells, err := n.readBody(text, h)
	if err != nil {
		return nil, err
	}
	if err := n.addColumns(h, cells, notation(opts.Decimal)); err != nil {
		return nil, err
	}
	t := &Table{Name: n.Name, Notes: n.Notes, columns: slices.Concat(n.Columns, n.text)}
	for row, l := range n.Links {
		if l.From != row {
			return nil, lineError(n.Name, l.Line, "%q is also on line %d; keep one", n.Nodes[l.From].Name, n.Links[l.From].Line)
		}
		t.Keys, t.Lines = append(t.Keys, n.Nodes[row].Name), append(t.Lines, l.Line)
	}
	if len(t.Keys) == 0 {
		return nil, fmt.Errorf("%s: the file has no rows below its header", n.Name)
	}
	return t, nil
}

// Amounts returns the values of the first column that has one of the names,
// however it is capitalised or punctuated. Each must be a number from 0 up.
func (t *Table) Amounts(names ...string) ([]float64, error) {
	i := slices.IndexFunc(t.columns, func(c Column) bool {
		return slices.ContainsFunc(names, func(name string) bool { return fold(name) == fold(c.Name) })
	})
	if i < 0 {
		return nil, fmt.Errorf("%s: no column is named %s; add one", t.Name, names[0])
	}
	c := t.columns[i]
	for row, v := range c.Values {
		switch {
		case math.IsNaN(v):
			return nil, lineError(t.Name, t.Lines[row], "%s %s", c.Name, c.flaw)
		case v < 0:
			return nil, lineError(t.Name, t.Lines[row], "%s is %v; give a number from 0 up", c.Name, v)
		}
	}
	return c.Values, nil
}

// SetNodeCosts gives every node the cost in its row of a table.
func (n *Network) SetNodeCosts(t *Table) error {
	costs, err := t.Amounts("cost")
	if err != nil {
		return err
	}
	index := n.Index()
	for row, name := range t.Keys {
		node, ok := index[name]
		if !ok {
			return lineError(t.Name, t.Lines[row], "no link of %s joins node %q; add a link, or remove the row", n.Name, name)
		}
		if math.IsInf(costs[row], 0) {
			return lineError(t.Name, t.Lines[row], "cost is infinite, but every node must be built; give a number")
		}
		n.Nodes[node].Cost = costs[row]
		delete(index, name)
	}
	for _, node := range n.Nodes {
		if _, missing := index[node.Name]; missing {
			return fmt.Errorf("%s: no row is for node %q of %s; add one, with a cost of 0 if it has none", t.Name, node.Name, n.Name)
		}
	}
	return nil
}

// SetDemands replaces the network's demands by the links of another, with the
// amounts in its named column.
func (n *Network) SetDemands(list *Network, column string) error {
	amounts, err := list.Costs(column)
	if err != nil {
		return err
	}
	index := n.Index()
	n.Demands = nil
	for i, l := range list.Links {
		from, to := list.Nodes[l.From].Name, list.Nodes[l.To].Name
		for _, name := range []string{from, to} {
			if _, ok := index[name]; !ok {
				return list.LinkError(i, "%s has no node %q; correct the name", n.Name, name)
			}
		}
		if math.IsInf(amounts.Values[i], 0) {
			return list.LinkError(i, "%s is infinite; give a number", amounts.Name)
		}
		n.Demands = append(n.Demands, Demand{index[from], index[to], amounts.Values[i]})
	}
	return nil
}

// Index returns the index of each node's name.
func (n *Network) Index() map[string]int {
	index := make(map[string]int, len(n.Nodes))
	for i, node := range n.Nodes {
		index[node.Name] = i
	}
	return index
}
