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

// Hops is the name of the column that every network has: 1 for each link.
const Hops = "hops"

// maxValue bounds a value, so that sums of products of them cannot overflow.
const maxValue = 1e100

// ErrUnreachable is the error for nodes that a problem needs to be joined, and
// that no links join.
var ErrUnreachable = errors.New("no route")

// A Network is nodes, the links between them, and numbers about each link.
// Links may be parallel, and may be loops.
type Network struct {
	Name    string // what errors call it; the file's path, if it has one
	Format  string // one of the [Formats], if it was read
	Nodes   []Node
	Links   []Link
	Columns []Column

	// Directed says that a link can be taken only from From to To.
	Directed bool
	// DirectionReason says why a reader set Directed as it did.
	DirectionReason string
	// DirectionGuessed says that the file does not state its direction, so that Directed may be wrong.
	DirectionGuessed bool
	// Reading is the [Options.Reading] that reads the file so, or zero if every one does.
	Reading int
	// NodeColumn is the attribute that names the nodes, if [Options.NodeColumn] has chosen one.
	NodeColumn string
	// Degrees says that the nodes' places are longitudes and latitudes.
	Degrees bool
	// Notes lists what else the reader assumed.
	Notes []string

	// NodeTables holds the attributes of the file's own nodes, and then each table that [Network.ReadNodes] has
	// read, if the options ask for them. Their keys are the nodes' names.
	NodeTables []*Table

	// The rest is the problem that some formats state along with the network.
	Sources, Sinks []Terminal
	Limits         []Limit
	Demands        []Demand
	Modules        [][]Module // by link

	// These say why something cannot be used, if it ever is.
	text        []Column       // the columns that are not numbers
	placeFlaws  map[int]string // by node
	nodeCostErr error

	// These are from the options, for what comes after reading.
	remedies   []remedy
	firstRules bool

	relabelled bool // the nodes have their labels as names, in place of ids that were their indices
}

// A Node is a place in a network.
type Node struct {
	Name string
	// Label is another name, which other nodes may have too.
	Label string
	// Zone marks a node at which a path may begin or end, but which it may
	// not pass through.
	Zone bool
	// Cost is that of the node's equipment, from a node table.
	Cost float64
	// At is where the node is, if the file says.
	At *Place
}

// String returns the name in quotes, and any label.
func (n Node) String() string {
	if n.Label == "" || n.Label == n.Name {
		return fmt.Sprintf("%q", n.Name)
	}
	return fmt.Sprintf("%q (%s)", n.Name, n.Label)
}

// A Link joins two nodes, given by their indices.
type Link struct {
	From, To int
	Line     int // in the file, or zero
}

// An Arc is one direction of a link.
type Arc struct {
	From, To int32
	Link     int32 // an index into each column's values
}

// A Limit is the most that a column may add up to along a route.
type Limit struct {
	Column string
	Max    float64
}

// A Terminal is a node at which a flow begins or ends.
type Terminal struct {
	Node   int
	Amount float64 // the most that it gives or takes, which may be infinite
}

// A Demand is traffic between two nodes.
type Demand struct {
	From, To int
	Amount   float64
}

// A Module is a unit of capacity, of which any number can be put on a link.
type Module struct{ Capacity, Cost float64 }

// A Column holds one number for each link. NaN stands for a value that is
// missing or is not a number, which does no harm until the column is used.
type Column struct {
	Name   string
	Values []float64
	// Origin says how the values were made, if the file does not have them.
	Origin string

	flaw    string // what is wrong with the first NaN that is not a missing value
	gapWord string // the first word that stands for a missing value
}

// Closed returns the number of links that the column closes, by giving them an
// infinite cost.
func (c Column) Closed() int {
	return c.count(func(v float64) bool { return math.IsInf(v, 1) })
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
	if i < 0 && (n.Format == "matrix" || n.Format == "list") && len(all) > 0 && strings.EqualFold(name, "weight") {
		return n.Column("cost") // which such a file leaves without a name
	}
	switch {
	case i >= 0:
		return all[i], true
	case strings.EqualFold(name, Hops):
		return Column{Name: Hops, Values: slices.Repeat([]float64{1}, len(n.Links))}, true
	}
	return Column{}, false
}

// TextColumns returns the names of the file's columns that are not numbers.
func (n *Network) TextColumns() (names []string) {
	for _, c := range n.text {
		names = append(names, c.Name)
	}
	return names
}

// Costs returns the named column, or an error for the first of its values that
// cannot be a cost or a capacity: one that is missing, not a number, negative,
// or so large that a sum could overflow. Infinity is allowed.
func (n *Network) Costs(name string) (Column, error) {
	c, ok := n.Column(name)
	if !ok {
		return c, fmt.Errorf("%s has no numeric column %q", n.Name, name)
	}
	if len(c.Values) != len(n.Links) {
		return c, fmt.Errorf("%s: column %q has %d values for %d links", n.Name, c.Name, len(c.Values), len(n.Links))
	}
	for i, v := range c.Values {
		switch {
		case isMissing(v):
			return c, n.LinkError(i, "%s %s; give --missing close to close the links that have none, %d of them, or --missing NUMBER to fill it in",
				c.Name, c.describeGap(v), c.count(isMissing))
		case math.IsNaN(v):
			return c, n.LinkError(i, "%s %s", c.Name, cmp.Or(c.flaw, "is not a number"))
		case v < 0 && v == c.sentinel():
			return c, n.LinkError(i, "%s is %v; negative values are not supported, but if this one stands for no value, give --missing close or --missing NUMBER", c.Name, v)
		case v < 0:
			return c, n.LinkError(i, "%s is %v; negative values are not supported, so give a number from 0 up", c.Name, v)
		case v > maxValue && !math.IsInf(v, 1):
			return c, n.LinkError(i, "%s is %v, which is too large to add up; write inf for a closed link or an unlimited capacity", c.Name, v)
		}
	}
	return c, nil
}

// LinkError returns an error that begins with where a link is in its file.
func (n *Network) LinkError(link int, format string, args ...any) error {
	l := n.Links[link]
	shares := func(other int) bool { return other >= 0 && other < len(n.Links) && n.Links[other].Line == l.Line }
	if l.Line > 0 && (shares(link-1) || shares(link+1)) {
		return lineError(n.Name, l.Line, "from %s to %s, %s", n.Nodes[l.From], n.Nodes[l.To], fmt.Sprintf(format, args...))
	} else if l.Line > 0 {
		return lineError(n.Name, l.Line, format, args...)
	}
	return fmt.Errorf("%s: link %d: %s", n.Name, link, fmt.Sprintf(format, args...))
}

func lineError(file string, line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", file, line, fmt.Sprintf(format, args...))
}
