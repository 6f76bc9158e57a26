package network

import (
	"math"
	"slices"
)

// setTerminals takes the sources and sinks of a flow from the nodes' "demand", which is negative at a
// source as in NetworkX, or from their "supply". It reports whether the table has them.
func (n *Network) setTerminals(t *Table, nodes []int) bool {
	column, sign := t.find("demand"), 1.0
	if column < 0 {
		column, sign = t.find("supply"), -1
	}
	if column < 0 || len(n.Sources)+len(n.Sinks) > 0 {
		return false
	}
	c := t.numbers(column)
	var sources, sinks []Terminal
	for row, v := range c.Values {
		switch demand := sign * v; {
		case demand < 0:
			sources = append(sources, Terminal{nodes[row], -demand})
		case demand > 0:
			sinks = append(sinks, Terminal{nodes[row], demand})
		}
	}
	if len(sources) == 0 || len(sinks) == 0 { // as in a table of customers
		return false
	}
	if row := slices.IndexFunc(c.Values, func(v float64) bool { return math.IsNaN(v) && !isMissing(v) }); row >= 0 {
		n.notef("the nodes' %s is not used, since in %s:%d it %s", c.Name, t.Name, t.Lines[row], c.flaw)
		return false
	}
	n.Sources, n.Sinks = sources, sinks
	n.notef("the nodes' %s gives the sources and sinks of a flow: %d and %d of them", c.Name, len(sources), len(sinks))
	return true
}
