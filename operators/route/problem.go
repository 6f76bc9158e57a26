package route

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Name is the name of the problem, for [operators.Spec.Problem].
const Name = "route"

// Path is the encoding in which each gene is the index of an arc, and the
// arcs lead from source to target without visiting a node twice.
//
// The other encoding of a route is [operators.Permutation], in which gene i is
// the priority of node i.
const Path operators.Encoding = "path"

// A Query asks for the routes between two named nodes that minimise the sums
// of the named columns, within limits.
type Query struct {
	From, To string
	Minimize []string
	Limits   []network.Limit
}

// A Problem is a query on a network. It must not be modified.
type Problem struct {
	Nodes          []string // the names; elsewhere a node is an index into this
	Source, Target int32
	// Arcs are the ways in which a route may use the network's links, sorted
	// by From and then To. Left out are loops, closed links, arcs into the
	// source or out of the target, and arcs through zones.
	Arcs []network.Arc
	// Columns are all of the network's, and Minimize indexes those whose
	// sums are the objectives.
	Columns  []network.Column
	Minimize []int32
	Limits   []Limit
	Encoding operators.Encoding

	graph *paths.Graph
	// The criteria are the objectives and then the limited columns.
	criteria int
	costs    []float64 // by arc, and then by criterion
	means    []float64 // of an arc's cost, by criterion
}

// A Limit is the most that one of a problem's columns may add up to.
type Limit struct {
	Column int32
	Max    float64
}

// New returns the problem of a query. An infinite value in one of its columns
// closes a link. If there is no route at all, the error wraps
// [network.ErrUnreachable].
func New(net *network.Network, q Query, enc operators.Encoding) (*Problem, error) {
	p := &Problem{Source: int32(net.Node(q.From)), Target: int32(net.Node(q.To)), Columns: slices.Clone(net.Columns), Encoding: enc}
	switch {
	case p.Source < 0:
		return nil, fmt.Errorf("%s has no node %q", net.Name, q.From)
	case p.Target < 0:
		return nil, fmt.Errorf("%s has no node %q", net.Name, q.To)
	case len(q.Minimize) == 0:
		return nil, errors.New("no column is given to minimise")
	case enc != Path && enc != operators.Permutation:
		return nil, fmt.Errorf("a route cannot be encoded as %q", enc)
	}
	for _, node := range net.Nodes {
		p.Nodes = append(p.Nodes, node.Name)
	}
	for _, name := range q.Minimize {
		column, err := p.use(net, name)
		if err != nil {
			return nil, err
		}
		p.Minimize = append(p.Minimize, column)
	}
	for _, l := range q.Limits {
		column, err := p.use(net, l.Column)
		if err != nil {
			return nil, err
		}
		if !(l.Max >= 0) {
			return nil, fmt.Errorf("the limit on %s is %v, not a number from 0 up", l.Column, l.Max)
		}
		p.Limits = append(p.Limits, Limit{column, l.Max})
	}
	p.addArcs(net)
	p.index()
	if !p.graph.Connected(func(int32) bool { return false }) {
		return nil, fmt.Errorf("%w leads from %s to %s", network.ErrUnreachable, q.From, q.To)
	}
	return p, nil
}

// use checks the named column, and returns its index.
func (p *Problem) use(net *network.Network, name string) (int32, error) {
	c, err := net.Costs(name)
	if err != nil {
		return 0, err
	}
	i := slices.IndexFunc(p.Columns, func(other network.Column) bool { return other.Name == c.Name })
	if i < 0 {
		i = len(p.Columns)
		p.Columns = append(p.Columns, c)
	}
	return int32(i), nil
}

// used returns the column of each criterion.
func (p *Problem) used() []int32 {
	columns := slices.Clone(p.Minimize)
	for _, l := range p.Limits {
		columns = append(columns, l.Column)
	}
	return columns
}

func (p *Problem) addArcs(net *network.Network) {
	add := func(from, to, link int) {
		a := network.Arc{From: int32(from), To: int32(to), Link: int32(link)}
		if from != to && a.To != p.Source && a.From != p.Target &&
			(!net.Nodes[from].Zone || a.From == p.Source) && (!net.Nodes[to].Zone || a.To == p.Target) {
			p.Arcs = append(p.Arcs, a)
		}
	}
	used := p.used()
	for i, l := range net.Links {
		if slices.ContainsFunc(used, func(c int32) bool { return math.IsInf(p.Columns[c].Values[i], 1) }) {
			continue
		}
		add(l.From, l.To, i)
		if !net.Directed {
			add(l.To, l.From, i)
		}
	}
	slices.SortFunc(p.Arcs, paths.Compare)
}

func (p *Problem) index() {
	used := p.used()
	p.graph = paths.New(len(p.Nodes), p.Arcs, p.Source, p.Target)
	p.criteria, p.means = len(used), make([]float64, len(used))
	p.costs = make([]float64, 0, len(used)*len(p.Arcs))
	for _, a := range p.Arcs {
		for i, c := range used {
			v := p.Columns[c].Values[a.Link]
			p.costs = append(p.costs, v)
			p.means[i] += v / float64(len(p.Arcs))
		}
	}
}

// Out returns the arcs that leave a node, as a half-open range of indices.
func (p *Problem) Out(node int32) (first, end int32) { return p.graph.Out(node) }

// Between returns the arcs from one node to another, as a half-open range of
// indices, in O(log degree) time.
func (p *Problem) Between(from, to int32) (first, end int32) {
	first, end = p.Out(from)
	below := func(node int32) int32 {
		i, _ := slices.BinarySearchFunc(p.Arcs[first:end], node, func(a network.Arc, node int32) int { return cmp.Compare(a.To, node) })
		return first + int32(i)
	}
	return below(to), below(to + 1)
}

// Cost returns what an arc adds to a criterion. The criteria are the objectives,
// and after them the columns of the limits.
func (p *Problem) Cost(criterion int, arc int32) float64 {
	return p.costs[int(arc)*p.criteria+criterion]
}

// Route returns the arcs of the route that a valid genome stands for, in
// either encoding. The slice must not be modified.
func (p *Problem) Route(g operators.Genome) []int32 {
	if p.Encoding == Path {
		return g.Ints
	}
	return p.decode(g.Ints)
}

// Names returns the names of the nodes along a route, both ends included.
func (p *Problem) Names(route []int32) []string {
	names := []string{p.Nodes[p.Source]}
	for _, arc := range route {
		names = append(names, p.Nodes[p.Arcs[arc].To])
	}
	return names
}
