package flow

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Name is the name of the problem, for [operators.Spec.Problem].
const Name = "flow"

// Paths is the encoding in which Ints holds the arcs of one path after another,
// and Reals the flow on each path.
//
// The other encoding of a flow is [operators.Permutation], in which gene i is
// the priority of node i.
const Paths operators.Encoding = "paths"

// NoLink is the link of an arc that leads to a source or away from a sink.
const NoLink = -1

// A Query asks for the flows from sources to sinks, with the named columns as
// each link's cost for one unit and its capacity.
type Query struct {
	Sources, Sinks []network.Terminal
	Cost, Capacity string
}

// A Problem is a query on a network. It must not be modified.
type Problem struct {
	// Nodes holds the names; elsewhere a node is an index into this. Two more
	// nodes follow them: see [Problem.Ends].
	Nodes []string
	// Arcs are both directions of each link that can be used, sorted by From,
	// To and Link.
	Arcs []network.Arc
	// Costs holds each arc's cost for one unit of flow.
	Costs []float64
	// Capacities holds each arc's capacity in steps. It is zero for a closed
	// direction. Two open directions of a link share theirs.
	Capacities []int64
	// Scale is the number of steps in one unit, a power of ten. Flows are whole
	// steps, so that a full link is exactly full.
	Scale float64
	// Rounded counts the capacities that have too many digits for that, and lost more
	// than a billionth. It is not sent to plugins.
	Rounded  int
	Columns  []network.Column // all of the network's
	Encoding operators.Encoding

	graph *paths.Graph
	twin  []int32 // by arc: the other direction
}

// New returns the problem of a query. An infinite cost closes a link, and an
// infinite capacity sets no limit. Negative costs and lower bounds are refused.
// If nothing can flow, the error wraps [network.ErrUnreachable].
func New(net *network.Network, q Query, enc operators.Encoding) (*Problem, error) {
	if enc != Paths && enc != operators.Permutation {
		return nil, fmt.Errorf("a flow cannot be encoded as %q", enc)
	}
	cost, capacity, err := Columns(net, q)
	if err != nil {
		return nil, err
	}
	p := &Problem{Columns: slices.Clone(net.Columns), Encoding: enc}
	for _, node := range net.Nodes {
		p.Nodes = append(p.Nodes, node.Name)
	}
	limits, err := p.addArcs(net, q, cost, capacity)
	if err != nil {
		return nil, err
	}
	p.index()

	switch widest := p.widest(limits); {
	case widest == 0:
		return nil, fmt.Errorf("%w with capacity leads from a source to a sink", network.ErrUnreachable)
	case math.IsInf(widest, 1):
		return nil, fmt.Errorf("%s: a path has unlimited %s all the way, so there is no greatest flow; limit one of its links", net.Name, capacity.Name)
	default:
		// The arcs that are no wider than that cut the sources off from the sinks.
		var most float64
		for _, limit := range limits {
			if limit <= widest {
				most += limit
			}
		}
		p.quantize(limits, most)
	}
	return p, nil
}

// Columns returns the cost and capacity columns of a query, or the error for
// what a network's links have that a flow problem cannot take.
func Columns(net *network.Network, q Query) (cost, capacity network.Column, err error) {
	if lower, ok := net.Column(network.Lower); ok {
		if _, err := net.Costs(lower.Name); err != nil && slices.ContainsFunc(lower.Values, math.IsNaN) {
			return cost, capacity, err
		}
		if i := slices.IndexFunc(lower.Values, func(v float64) bool { return v != 0 }); i >= 0 {
			return cost, capacity, net.LinkError(i, "the link has a lower bound of %v; lower bounds are not supported, so set it to 0", lower.Values[i])
		}
	}
	if cost, err = net.Costs(q.Cost); err == nil {
		capacity, err = net.Costs(q.Capacity)
	}
	return cost, capacity, err
}

// addArcs fills in the arcs and their costs, and returns their capacities.
func (p *Problem) addArcs(net *network.Network, q Query, cost, capacity network.Column) ([]float64, error) {
	type arc struct {
		network.Arc
		cost, limit float64
	}
	var arcs []arc
	add := func(from, to, link int, cost, forward, back float64) {
		if from != to && forward+back > 0 && !math.IsInf(cost, 1) {
			arcs = append(arcs,
				arc{network.Arc{From: int32(from), To: int32(to), Link: int32(link)}, cost, forward},
				arc{network.Arc{From: int32(to), To: int32(from), Link: int32(link)}, cost, back})
		}
	}

	if len(q.Sources) == 0 || len(q.Sinks) == 0 {
		return nil, errors.New("a flow needs a source and a sink")
	}
	const source, sink = 1, 2
	role := make([]int, len(net.Nodes))
	for i, t := range slices.Concat(q.Sources, q.Sinks) {
		switch {
		case t.Node < 0 || t.Node >= len(role) || !(t.Amount >= 0):
			return nil, fmt.Errorf("%v is not a node of %s with an amount from 0 up", t, net.Name)
		case role[t.Node] == source && i >= len(q.Sources):
			return nil, fmt.Errorf("node %s is both a source and a sink; give --from and --to different nodes, in place of any that the file names", net.Nodes[t.Node].Name)
		case role[t.Node] != 0:
			return nil, fmt.Errorf("node %s is named twice; name it once", net.Nodes[t.Node].Name)
		case i < len(q.Sources):
			role[t.Node] = source
			add(len(role), t.Node, NoLink, 0, t.Amount, 0)
		default:
			role[t.Node] = sink
			add(t.Node, len(role)+1, NoLink, 0, t.Amount, 0)
		}
	}
	for i, l := range net.Links {
		limit := func(from, to int) float64 {
			if net.Nodes[from].Zone && role[from] != source || net.Nodes[to].Zone && role[to] != sink {
				return 0
			}
			return capacity.Values[i]
		}
		back := 0.0
		if !net.Directed {
			back = limit(l.To, l.From)
		}
		add(l.From, l.To, i, cost.Values[i], limit(l.From, l.To), back)
	}

	slices.SortFunc(arcs, func(a, b arc) int { return paths.Compare(a.Arc, b.Arc) })
	limits := make([]float64, len(arcs))
	for i, a := range arcs {
		p.Arcs = append(p.Arcs, a.Arc)
		p.Costs = append(p.Costs, a.cost)
		limits[i] = a.limit
	}
	return limits, nil
}

func (p *Problem) index() {
	source, sink := p.Ends()
	p.graph = paths.New(len(p.Nodes)+2, p.Arcs, source, sink)
	p.graph.Virtual = 2
	p.twin = make([]int32, len(p.Arcs))
	for i, a := range p.Arcs {
		twin, _ := slices.BinarySearchFunc(p.Arcs, network.Arc{From: a.To, To: a.From, Link: a.Link}, paths.Compare)
		p.twin[i] = int32(twin)
	}
}

// Ends returns the two nodes that every path runs between. The first has an arc
// to each source, and the second one from each sink, as wide as its amount.
func (p *Problem) Ends() (source, sink int32) { return int32(len(p.Nodes)), int32(len(p.Nodes)) + 1 }
