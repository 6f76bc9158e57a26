package design

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// Name is the name of the problem, for [operators.Spec.Problem].
const Name = "design"

// A Query asks for the designs of a network. Its strings name columns, and an
// empty one means that there is none.
type Query struct {
	Cost     string // of building a link
	Capacity string // what a link has without modules
	Flow     string // the fixed flows; unused if the network has demands
	Length   string // without one there are no amplifiers, and routes count hops
	UnitCost string // of each unit of flow on a link
	// CapacityCost is added to Cost, as the price of what Capacity gives.
	CapacityCost string
	// Reliability is the probability that a link works. Without the column,
	// every link's is LinkReliability.
	Reliability     string
	LinkReliability float64

	MinReliability float64
	// Amplifiers is their cost for each unit of length.
	Amplifiers float64
	Types      []Type
}

// A Type is a kind of equipment for a node.
type Type struct {
	Name  string
	Cost  float64 // on top of the node's own
	Links float64 // the most that it takes, which may be infinite
}

// A Link is a candidate for building.
type Link struct {
	From, To                   int32
	Length                     float64
	Cost, Amplifiers, UnitCost float64
	Capacity                   float64
	Modules                    []network.Module
	Flow                       float64
	Reliability                float64
}

// A Problem is a query on a network. It must not be modified.
type Problem struct {
	Nodes []network.Node
	Types []Type
	Links []Link
	// Demands are sorted by From, which is the lower end. If there are none,
	// each link that is built carries its own Flow.
	Demands        []network.Demand
	MinReliability float64
	// Uneven counts the links that are listed both ways with different values. It is
	// not sent to plugins.
	Uneven int

	typeBits, linkBits int
	ladders            []ladder  // by link
	prices             []float64 // by link: the least that building it costs, or infinity if it is overloaded
	incident           [][]int32 // the links at each node, in order of price
}

// New returns the problem of a query. The candidates are the network's links,
// without loops and those of infinite cost. In a directed network, a link and one
// in the opposite direction are one candidate, with the values of the first. Their
// fixed flows must agree. If the candidates do not join all nodes, the error wraps
// [network.ErrUnreachable].
func New(net *network.Network, q Query) (*Problem, error) {
	switch {
	case !(q.LinkReliability >= 0 && q.LinkReliability <= 1 && q.MinReliability >= 0 && q.MinReliability <= 1):
		return nil, errors.New("a reliability must be from 0 to 1")
	case !(q.Amplifiers >= 0) || math.IsInf(q.Amplifiers, 1):
		return nil, fmt.Errorf("amplifiers cannot cost %v", q.Amplifiers)
	case q.Flow == "" && len(net.Demands) == 0:
		return nil, fmt.Errorf("%s has neither flows nor demands", net.Name)
	case len(net.Nodes) < 2:
		return nil, fmt.Errorf("%s has only one node, so there is nothing to design", net.Name)
	}
	p := &Problem{Nodes: net.Nodes, Types: q.Types, MinReliability: q.MinReliability}
	if err := p.addLinks(net, q); err != nil {
		return nil, err
	}
	for _, d := range net.Demands {
		p.Demands = append(p.Demands, network.Demand{From: min(d.From, d.To), To: max(d.From, d.To), Amount: d.Amount})
	}
	slices.SortStableFunc(p.Demands, func(a, b network.Demand) int { return cmp.Compare(a.From, b.From) })
	p.index()

	all := make([]int32, len(p.Links))
	for i := range all {
		all[i] = int32(i)
	}
	if _, stray := p.parts(all); stray >= 0 {
		return nil, fmt.Errorf("%w leads from %s to %s even if every link is built", network.ErrUnreachable, p.Nodes[0].Name, p.Nodes[stray].Name)
	}
	return p, nil
}

func (p *Problem) addLinks(net *network.Network, q Query) (err error) {
	// column returns the values of a column, which may be no more than most.
	column := func(name string, absent, most float64) []float64 {
		if name == "" || err != nil {
			return slices.Repeat([]float64{absent}, len(net.Links))
		}
		var c network.Column
		if c, err = net.Costs(name); err == nil {
			if i := slices.IndexFunc(c.Values, func(v float64) bool { return v > most }); i >= 0 && most == 1 {
				err = net.LinkError(i, "%s is %v; give a probability from 0 to 1", c.Name, c.Values[i])
			} else if i >= 0 {
				err = net.LinkError(i, "%s is infinite; give a number", c.Name)
			}
		}
		return c.Values
	}
	if len(net.Demands) > 0 {
		q.Flow = ""
	}
	if q.Length == "" {
		q.Amplifiers = 0
	}
	const finite = math.MaxFloat64
	cost, capacityCost, unitCost := column(q.Cost, 0, math.Inf(1)), column(q.CapacityCost, 0, finite), column(q.UnitCost, 0, finite)
	capacity, flow, length := column(q.Capacity, 0, finite), column(q.Flow, 0, finite), column(q.Length, 1, finite)
	reliability := column(q.Reliability, q.LinkReliability, 1)
	if err != nil {
		return err
	}

	unpaired := make(map[[2]int][]int) // the links between two nodes that wait for one back
	values := func(i int) Link {
		link := Link{
			Length: length[i], Cost: cost[i] + capacityCost[i], Amplifiers: length[i] * q.Amplifiers, UnitCost: unitCost[i],
			Capacity: capacity[i], Flow: flow[i], Reliability: reliability[i],
		}
		if net.Modules != nil {
			link.Modules = net.Modules[i]
		}
		return link
	}
	for i, l := range net.Links {
		link, ends, back := values(i), [2]int{l.From, l.To}, [2]int{l.To, l.From}
		switch waiting := unpaired[back]; {
		case l.From == l.To || math.IsInf(cost[i], 1):
		case net.Directed && len(waiting) > 0:
			same := slices.IndexFunc(waiting, func(other int) bool { return reflect.DeepEqual(values(other), link) })
			if same < 0 {
				same = 0
				p.Uneven++
			}
			if flow[waiting[same]] != flow[i] {
				return net.LinkError(i, "this is the link on line %d the other way round, but its flow differs, and a design's links run both ways; "+
					"make them one row, or give --undirected to take them as two candidates", net.Links[waiting[same]].Line)
			}
			unpaired[back] = slices.Delete(waiting, same, same+1)
		default:
			link.From, link.To = int32(l.From), int32(l.To)
			p.Links = append(p.Links, link)
			unpaired[ends] = append(unpaired[ends], i)
		}
	}
	return nil
}

func (p *Problem) index() {
	p.typeBits = bits.Len(uint(max(len(p.Types), 1) - 1))
	p.linkBits = 1
	p.ladders, p.incident = make([]ladder, len(p.Links)), make([][]int32, len(p.Nodes))
	for i, l := range p.Links {
		if len(l.Modules) > 0 {
			p.ladders[i] = newLadder(l.Modules)
			p.linkBits = 1 + sizeBits
		}
		p.incident[l.From] = append(p.incident[l.From], int32(i))
		p.incident[l.To] = append(p.incident[l.To], int32(i))
		b := p.Size(int32(i), l.Flow, 0)
		p.prices = append(p.prices, b.Cost+l.Amplifiers)
		if b.Overloaded() {
			p.prices[i] = math.Inf(1)
		}
	}
	for _, links := range p.incident {
		slices.SortStableFunc(links, func(a, b int32) int { return cmp.Compare(p.prices[a], p.prices[b]) })
	}
}

// Connects reports whether some links join all nodes.
func (p *Problem) Connects(links []int32) bool {
	n, _ := p.parts(links)
	return n == 1
}

// parts returns the number of parts into which some links divide the nodes, and a
// node that is not in the first one's part, or -1.
func (p *Problem) parts(links []int32) (n, stray int) {
	leader := make([]int32, len(p.Nodes))
	for v := range leader {
		leader[v] = int32(v)
	}
	find := func(v int32) int32 {
		for ; leader[v] != v; v = leader[v] {
			leader[v] = leader[leader[v]]
		}
		return v
	}
	n = len(p.Nodes)
	for _, i := range links {
		if a, b := find(p.Links[i].From), find(p.Links[i].To); a != b {
			leader[max(a, b)] = min(a, b)
			n--
		}
	}
	return n, slices.IndexFunc(leader, func(v int32) bool { return find(v) != 0 })
}
