package network

import (
	"math"
	"slices"
)

// setTerminals takes the sources and sinks of a flow from the nodes' "demand", which is negative at a
// source as in NetworkX, less their "supply". It reports whether the table has them.
func (n *Network) setTerminals(t *Table, nodes []int) bool {
	if len(n.Sources)+len(n.Sinks) > 0 {
		return false
	}
	var names []string
	var demands []float64
	for _, side := range []struct {
		name string
		sign float64
	}{{"demand", 1}, {"supply", -1}} {
		column := t.find(side.name)
		if column < 0 {
			continue
		}
		if demands == nil {
			demands = make([]float64, len(nodes))
		}
		c := t.numbers(column)
		names = append(names, c.Name)
		for row, v := range c.Values {
			if !isMissing(v) {
				demands[row] += side.sign * v
			}
		}
	}

	var sources, sinks []Terminal
	for row, demand := range demands {
		if demand < 0 {
			sources = append(sources, Terminal{nodes[row], Round(-demand)})
		} else if demand > 0 {
			sinks = append(sinks, Terminal{nodes[row], Round(demand)})
		}
	}
	if len(sources) == 0 || len(sinks) == 0 { // as in a table of customers
		return false
	}
	if row := slices.IndexFunc(demands, math.IsNaN); row >= 0 {
		n.notef("the nodes' %s cannot give the ends of a flow, since %s:%d has no number there", quoted(names), t.Name, t.Lines[row])
		return false
	}
	n.Sources, n.Sinks = sources, sinks
	n.notef("the sources and sinks of a flow are taken from the nodes' %s: %d and %d of them", quoted(names), len(sources), len(sinks))
	return true
}
