package design

import (
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design/reliability"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Design is what a genome stands for.
type Design struct {
	Types []int // by node: an index into the problem's types, if it has any
	Links []Built
	// The three costs are equations 5 to 7 of the paper, and Delay is equation 8.
	// It leaves out overloaded links.
	NodeCost, LinkCost, AmplifierCost, Delay float64
	// Parts is 1 if the links join all nodes.
	Parts int
	// Excess is by node: how many more links it has than its type takes.
	Excess []int
}

// Design returns the design that a valid genome stands for.
func (p *Problem) Design(g operators.Genome) Design {
	links := p.built(g.Ints)
	return p.design(g, links, p.Flows(links))
}

func (p *Problem) design(g operators.Genome, links []int32, flows []float64) Design {
	d := Design{Links: make([]Built, len(links))}
	d.Parts, _ = p.parts(links)
	for v, degree := range p.degrees(links) {
		d.NodeCost += p.Nodes[v].Cost
		if len(p.Types) > 0 {
			t := number(p.typeGenes(g.Ints, v)) % len(p.Types)
			d.Types = append(d.Types, t)
			d.Excess = append(d.Excess, int(max(float64(degree)-p.Types[t].Links, 0)))
			d.NodeCost += p.Types[t].Cost
		}
	}
	var queue, total float64
	for i, flow := range flows {
		b := p.Size(links[i], flow, number(p.linkGenes(g.Ints, links[i])[1:]))
		d.Links[i] = b
		d.LinkCost += b.Cost
		d.AmplifierCost += p.Links[b.Link].Amplifiers
		if !b.Overloaded() {
			queue += b.Queue()
			total += flow
		}
	}
	if total > 0 {
		d.Delay = network.Round(queue / total)
	}
	return d
}

// Cost returns the sum of the three costs.
func (d Design) Cost() float64 { return network.Round(d.NodeCost + d.LinkCost + d.AmplifierCost) }

// Indices returns the links of the design, as indices into the problem's.
func (d Design) Indices() []int32 {
	links := make([]int32, len(d.Links))
	for i, b := range d.Links {
		links[i] = b.Link
	}
	return links
}

// Graph returns the graph of some links, for finding its reliability.
func (p *Problem) Graph(links []int32) reliability.Graph {
	g := reliability.Graph{Nodes: len(p.Nodes), Links: make([]reliability.Link, len(links))}
	for i, link := range links {
		l := &p.Links[link]
		g.Links[i] = reliability.Link{From: l.From, To: l.To, P: l.Reliability}
	}
	return g
}

// Reliable reports whether a reliability meets the limit, but for rounding.
func (p *Problem) Reliable(r float64) bool { return r >= p.MinReliability-1e-12 }

// CheapestType returns the cheapest type that takes a number of links. If none
// does, it returns the one that takes most, and false.
func (p *Problem) CheapestType(links int) (best int, ok bool) {
	for i, t := range p.Types {
		switch fits := t.Links >= float64(links); {
		case fits && (!ok || t.Cost < p.Types[best].Cost):
			best, ok = i, true
		case !ok && t.Links > p.Types[best].Links:
			best = i
		}
	}
	return best, ok
}

func (p *Problem) degrees(links []int32) []int {
	degrees := make([]int, len(p.Nodes))
	for _, link := range links {
		degrees[p.Links[link].From]++
		degrees[p.Links[link].To]++
	}
	return degrees
}
