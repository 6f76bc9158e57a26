package network

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Hops is the name of the column that every network has: 1 for each link.
const Hops = "hops"

// A Network is nodes, the links between them, and numbers about each link.
// Links may be parallel, and may be loops.
type Network struct {
	Name    string // what errors call it; the file's path, if it has one
	Nodes   []Node
	Links   []Link
	Columns []Column

	// Directed says that a link can be taken only from From to To.
	Directed bool
	// DirectionReason says why a reader set Directed as it did.
	DirectionReason string
	// Notes lists what else the reader assumed.
	Notes []string

	text []Column // a CSV's other columns, kept to say why they cannot be used
}

// A Node is a place in a network.
type Node struct {
	Name string
	// Zone marks a node at which a path may begin or end, but which it may
	// not pass through.
	Zone bool
}

// A Link joins two nodes, given by their indices.
type Link struct {
	From, To int
	Line     int // in the file, or zero
}

// A Column holds one number for each link. NaN stands for a value that is
// missing or is not a number, which does no harm until the column is used.
type Column struct {
	Name   string
	Values []float64

	flaw string // what is wrong with the first NaN
}

// Closed returns the number of links that the column closes, by giving them an
// infinite cost.
func (c Column) Closed() int {
	closed := 0
	for _, v := range c.Values {
		if math.IsInf(v, 1) {
			closed++
		}
	}
	return closed
}

// Node returns the index of the node with the given name, or -1.
func (n *Network) Node(name string) int {
	name = norm.NFC.String(name) // as the readers leave it
	return slices.IndexFunc(n.Nodes, func(node Node) bool { return node.Name == name })
}

// Column returns the column with the given name, in any letter case. A network
// without its own [Hops] column is given one.
func (n *Network) Column(name string) (Column, bool) {
	name = norm.NFC.String(name)
	all := slices.Concat(n.Columns, n.text)
	i := slices.IndexFunc(all, func(c Column) bool { return c.Name == name })
	if i < 0 {
		i = slices.IndexFunc(all, func(c Column) bool { return strings.EqualFold(c.Name, name) })
	}
	switch {
	case i >= 0:
		return all[i], true
	case strings.EqualFold(name, Hops):
		return Column{Name: Hops, Values: slices.Repeat([]float64{1}, len(n.Links))}, true
	}
	return Column{}, false
}

// CheckCosts returns an error for the first value of c that cannot be a cost:
// one that is missing, not a number, negative, or so large that a sum could
// overflow. Infinity is a cost, that of a closed link.
func (n *Network) CheckCosts(c Column) error {
	if len(c.Values) != len(n.Links) {
		return fmt.Errorf("%s: column %q has %d values for %d links", n.Name, c.Name, len(c.Values), len(n.Links))
	}
	largest := math.MaxFloat64 / float64(2*len(n.Links))
	for i, v := range c.Values {
		if v >= 0 && v <= largest || math.IsInf(v, 1) {
			continue
		}
		flaw := fmt.Sprintf("is %v; a cost must be a number from 0 up", v)
		if math.IsNaN(v) && c.flaw != "" {
			flaw = c.flaw
		} else if v > 0 {
			flaw = fmt.Sprintf("is %v, which is too large to add up; write inf to close the link", v)
		}
		if line := n.Links[i].Line; line > 0 {
			return lineError(n.Name, line, "%s %s", c.Name, flaw)
		}
		return fmt.Errorf("%s: link %d: %s %s", n.Name, i, c.Name, flaw)
	}
	return nil
}

func lineError(file string, line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", file, line, fmt.Sprintf(format, args...))
}
