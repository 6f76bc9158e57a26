package route

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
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

// ErrUnreachable is the error for a target that no route leads to.
var ErrUnreachable = errors.New("no route")

// A Problem asks for the best route between two nodes. It must not be
// modified.
type Problem struct {
	Nodes          []string // the names; elsewhere a node is an index into this
	Source, Target int32
	// Arcs are the ways in which a route may use the network's links, sorted
	// by From and then To. Left out are loops, closed links, arcs into the
	// source or out of the target, and arcs through zones.
	Arcs []Arc
	// Columns are all of the network's, and Minimize indexes those whose
	// sums are the objectives.
	Columns  []network.Column
	Minimize []int32
	Encoding operators.Encoding

	first []int32   // the arcs that leave node v are first[v] up to first[v+1]
	guide []float64 // by arc: the first objective's cost, which operators steer by
}

// An Arc is one direction of a link.
type Arc struct {
	From, To int32
	Link     int32 // an index into each column's values
}

// New returns the problem of the route between two named nodes that minimises
// the sums of the named columns. An infinite value in one of them closes its
// link. If there is no route, the error wraps [ErrUnreachable].
func New(net *network.Network, from, to string, minimize []string, enc operators.Encoding) (*Problem, error) {
	p := &Problem{Source: int32(net.Node(from)), Target: int32(net.Node(to)), Columns: slices.Clone(net.Columns), Encoding: enc}
	switch {
	case p.Source < 0:
		return nil, fmt.Errorf("%s has no node %q", net.Name, from)
	case p.Target < 0:
		return nil, fmt.Errorf("%s has no node %q", net.Name, to)
	case len(minimize) == 0:
		return nil, errors.New("no column is given to minimise")
	case enc != Path && enc != operators.Permutation:
		return nil, fmt.Errorf("a route cannot be encoded as %q", enc)
	}
	for _, node := range net.Nodes {
		p.Nodes = append(p.Nodes, node.Name)
	}
	for _, name := range minimize {
		if err := p.addObjective(net, name); err != nil {
			return nil, err
		}
	}
	p.addArcs(net)
	p.index()
	if _, ok := p.decode(make([]int32, len(p.Nodes))); !ok {
		return nil, fmt.Errorf("%w leads from %s to %s", ErrUnreachable, from, to)
	}
	return p, nil
}

func (p *Problem) addObjective(net *network.Network, name string) error {
	c, ok := net.Column(name)
	if !ok {
		return fmt.Errorf("%s has no numeric column %q", net.Name, name)
	}
	if err := net.CheckCosts(c); err != nil {
		return err
	}
	i := slices.IndexFunc(p.Columns, func(other network.Column) bool { return other.Name == c.Name })
	if i < 0 {
		i, p.Columns = len(p.Columns), append(p.Columns, c)
	}
	p.Minimize = append(p.Minimize, int32(i))
	return nil
}

func (p *Problem) addArcs(net *network.Network) {
	add := func(from, to, link int) {
		a := Arc{int32(from), int32(to), int32(link)}
		if from != to && a.To != p.Source && a.From != p.Target &&
			(!net.Nodes[from].Zone || a.From == p.Source) && (!net.Nodes[to].Zone || a.To == p.Target) {
			p.Arcs = append(p.Arcs, a)
		}
	}
	for i, l := range net.Links {
		if p.closed(i) {
			continue
		}
		add(l.From, l.To, i)
		if !net.Directed {
			add(l.To, l.From, i)
		}
	}
	slices.SortFunc(p.Arcs, func(a, b Arc) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Link, b.Link))
	})
}

func (p *Problem) index() {
	p.first = make([]int32, len(p.Nodes)+1)
	p.guide = make([]float64, len(p.Arcs))
	for arc, a := range p.Arcs {
		p.first[a.From+1]++
		p.guide[arc] = p.Cost(0, int32(arc))
	}
	for v := range p.Nodes {
		p.first[v+1] += p.first[v]
	}
}

// closed reports whether a link has an infinite cost in some objective.
func (p *Problem) closed(link int) bool {
	return slices.ContainsFunc(p.Minimize, func(c int32) bool { return math.IsInf(p.Columns[c].Values[link], 1) })
}

// Out returns the arcs that leave a node, as a half-open range of indices.
func (p *Problem) Out(node int32) (first, end int32) { return p.first[node], p.first[node+1] }

// Between returns the arcs from one node to another, as a half-open range of
// indices, in O(log degree) time.
func (p *Problem) Between(from, to int32) (first, end int32) {
	first, end = p.Out(from)
	below := func(node int32) int32 {
		i, _ := slices.BinarySearchFunc(p.Arcs[first:end], node, func(a Arc, node int32) int { return cmp.Compare(a.To, node) })
		return first + int32(i)
	}
	return below(to), below(to + 1)
}

// Cost returns what an arc adds to an objective.
func (p *Problem) Cost(objective int, arc int32) float64 {
	return p.Columns[p.Minimize[objective]].Values[p.Arcs[arc].Link]
}

// Route returns the arcs of the route that a valid genome stands for, in
// either encoding. The slice must not be modified.
func (p *Problem) Route(g operators.Genome) []int32 {
	if p.Encoding == Path {
		return g.Ints
	}
	arcs, _ := p.decode(g.Ints)
	return arcs
}

// Names returns the names of the nodes along a route, both ends included.
func (p *Problem) Names(route []int32) []string {
	names := []string{p.Nodes[p.Source]}
	for _, arc := range route {
		names = append(names, p.Nodes[p.Arcs[arc].To])
	}
	return names
}
