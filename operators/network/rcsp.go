package network

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var rcspCounts = regexp.MustCompile(`^\d+\s+\d+\s+\d+(\s[\s\d.]*)?$`)

// A token is a word of a file, and the line that it is on.
type token struct {
	text string
	line int
}

// readRCSP reads a resource-constrained shortest path problem of Beasley's
// OR-Library. It is bare numbers: the counts of nodes, arcs and resources; each
// resource's lower limit; its upper limit; each node's use of each; and for each
// arc its ends, cost and uses. The route runs from the first node to the last.
func (n *Network) readRCSP(text string) error {
	var tokens []token
	for number, line := range lines(text) {
		for word := range strings.FieldsSeq(line) {
			tokens = append(tokens, token{word, number})
		}
	}
	nodes, arcs, resources := count(tokens[0].text), count(tokens[1].text), count(tokens[2].text)
	// As floats, the counts of a file that is something else cannot overflow.
	want := 3 + float64(resources)*(2+float64(nodes)) + float64(arcs)*(3+float64(resources))
	if nodes < 1 || nodes > maxNodes || arcs < 0 || resources < 1 || want != float64(len(tokens)) {
		return lineError(n.Name, tokens[0].line,
			"an OR-Library RCSP file of %s nodes, %s arcs and %s resources has %.0f numbers, but this has %d; "+
				"check that it is whole or, if it is an edge list, save it as CSV with a header such as from,to,cost",
			tokens[0].text, tokens[1].text, tokens[2].text, want, len(tokens))
	}
	values := make([]float64, len(tokens))
	for i, t := range tokens {
		if values[i] = strict.parse(t.text); math.IsNaN(values[i]) {
			return lineError(n.Name, t.line, "%.40q is not a number; correct it", t.text)
		}
	}

	n.Nodes, n.Columns = numberedNodes(nodes), []Column{{Name: "cost"}}
	for r := range resources {
		name := "r" + strconv.Itoa(r+1)
		if values[3+r] > 0 {
			return lineError(n.Name, tokens[3+r].line, "%s has a lower limit of %v, and only upper limits are supported; set it to 0", name, values[3+r])
		}
		n.Columns, n.Limits = append(n.Columns, Column{Name: name}), append(n.Limits, Limit{name, values[3+resources+r]})
	}
	uses := values[3+2*resources:][:nodes*resources]
	for at := 3 + (2+nodes)*resources; at < len(tokens); at += 3 + resources {
		link := Link{count(tokens[at].text) - 1, count(tokens[at+1].text) - 1, tokens[at].line}
		if min(link.From, link.To) < 0 || max(link.From, link.To) >= nodes {
			return lineError(n.Name, link.Line, "an arc from %s to %s, but the nodes are numbered from 1 to %d", tokens[at].text, tokens[at+1].text, nodes)
		}
		n.Links = append(n.Links, link)
		for c := range n.Columns {
			v := values[at+2+c]
			if c > 0 {
				if v += uses[link.To*resources+c-1]; link.From == 0 {
					v += uses[c-1]
				}
			}
			n.Columns[c].Values = append(n.Columns[c].Values, v)
		}
	}
	if slices.ContainsFunc(uses, func(v float64) bool { return v != 0 }) {
		n.Notes = append(n.Notes, "what a node uses of a resource is added to the arcs into it, and for node 1 to the arcs out of it")
	}
	n.Sources, n.Sinks = []Terminal{{0, math.Inf(1)}}, []Terminal{{nodes - 1, math.Inf(1)}}
	n.Directed, n.DirectionReason = true, "RCSP lists arcs"
	return nil
}
