package network

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var rcspCounts = regexp.MustCompile(`^\d+\s+\d+\s+\d+(\s[\s\d.]*)?$`)

// rcspNumbers returns how many a file has. As a float, that of a file that is something else cannot overflow.
func rcspNumbers(nodes, arcs, resources int) float64 {
	return 3 + float64(resources)*(2+float64(nodes)) + float64(arcs)*(3+float64(resources))
}

// readRCSP reads a resource-constrained shortest path problem of Beasley's
// OR-Library. It is bare numbers: the counts of nodes, arcs and resources; each
// resource's lower limit; its upper limit; each node's use of each; and for each
// arc its ends, cost and uses. The route runs from the first node to the last.
func (n *Network) readRCSP(text string, _ Options) error {
	var values []float64
	var at []int32 // the line of each
	for number, line := range lines(text) {
		for word := range strings.FieldsSeq(line) {
			values = append(values, strict.parse(word))
			at = append(at, int32(number))
			if math.IsNaN(values[len(values)-1]) {
				return lineError(n.Name, number, "%.40q is not a number; correct it", word)
			}
		}
	}
	whole := func(i int) int {
		if i >= len(values) || values[i] != math.Floor(values[i]) || math.Abs(values[i]) > math.MaxInt32 {
			return -1
		}
		return int(values[i])
	}
	nodes, arcs, resources := whole(0), whole(1), whole(2)
	if want := rcspNumbers(nodes, arcs, resources); nodes < 1 || nodes > maxNodes || arcs < 0 || resources < 1 || want != float64(len(values)) {
		return lineError(n.Name, int(at[0]),
			"an OR-Library RCSP file of %d nodes, %d arcs and %d resources has %.0f numbers, but this has %d; "+
				"check that it is whole or, if it is an edge list or a matrix, add a header or give --format",
			nodes, arcs, resources, want, len(values))
	}

	n.Nodes, n.Columns = numberedNodes(nodes), []Column{{Name: "cost"}}
	for r := range resources {
		name := "r" + strconv.Itoa(r+1)
		if values[3+r] > 0 {
			return lineError(n.Name, int(at[3+r]), "%s has a lower limit of %v, and only upper limits are supported; set it to 0", name, values[3+r])
		}
		n.Columns = append(n.Columns, Column{Name: name})
		n.Limits = append(n.Limits, Limit{name, values[3+resources+r]})
	}
	uses := values[3+2*resources:][:nodes*resources]
	for i := 3 + (2+nodes)*resources; i < len(values); i += 3 + resources {
		link := Link{whole(i) - 1, whole(i+1) - 1, int(at[i])}
		if min(link.From, link.To) < 0 || max(link.From, link.To) >= nodes {
			return lineError(n.Name, link.Line, "an arc from %v to %v, but the nodes are numbered from 1 to %d", values[i], values[i+1], nodes)
		}
		n.Links = append(n.Links, link)
		for c := range n.Columns {
			v := values[i+2+c]
			if c > 0 {
				v += uses[link.To*resources+c-1]
				if link.From == 0 {
					v += uses[c-1]
				}
			}
			n.Columns[c].Values = append(n.Columns[c].Values, v)
		}
	}
	if slices.ContainsFunc(uses, func(v float64) bool { return v != 0 }) {
		n.notef("what a node uses of a resource is added to the arcs into it, and for node 1 to the arcs out of it")
	}
	n.Sources, n.Sinks = []Terminal{{0, math.Inf(1)}}, []Terminal{{nodes - 1, math.Inf(1)}}
	n.Directed, n.DirectionReason = true, "RCSP lists arcs"
	return nil
}
