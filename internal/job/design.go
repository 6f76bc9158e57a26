package job

import (
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/design/reliability"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

func (*designJob) fitness() string { return design.CostDelay }

func (*designJob) objectives() []string { return []string{"cost", "delay"} }

func (j *designJob) state(operators.Encoding) (encoded operators.Problem, err error) {
	if j.design, err = design.New(j.Network, j.query); err != nil {
		return encoded, err
	}
	if n := j.design.Uneven; n > 0 {
		j.notef("%d of those have other values one way than the other, and those of the first line are used", n)
	}
	j.confirmed = make(map[string]reliability.Estimate)
	return encodeDesign(j.design, j.stockFitness())
}

// encodeDesign keeps the limits in force under a fitness that does not know them.
func encodeDesign(p *design.Problem, stockFitness bool) (operators.Problem, error) {
	encoded, err := p.Encode()
	if !stockFitness {
		judge := p.NewJudge(design.DefaultEffort)
		encoded.Violation = func(g operators.Genome) float64 { return judge.Point(g).Violation }
	}
	return encoded, err
}

// confirm finds the reliability of some links without trusting the search, on a random
// stream that no operator has had.
func (j *designJob) confirm(links []int32) reliability.Estimate {
	key := fmt.Sprint(links)
	r, ok := j.confirmed[key]
	if !ok {
		r = j.design.Graph(links).Confirm(j.design.MinReliability, operators.NewRand(j.Config.Seed, math.MaxUint64, uint64(len(j.confirmed))))
		j.confirmed[key] = r
	}
	return r
}

func (j *designJob) describe(s pareto.Solution) result.Solution {
	p := j.design
	d := p.Design(s.Genome)
	r := j.confirm(d.Indices())
	out := result.Solution{Objectives: s.Objectives, Blueprint: &result.Blueprint{
		Reliability: network.Round(r.Value),
		Confirmed:   result.Confirmation{Method: "exact"},
		Costs:       result.Costs{Nodes: network.Round(d.NodeCost), Links: network.Round(d.LinkCost), Amplifiers: network.Round(d.AmplifierCost)},
		Links:       []result.Link{},
	}}
	breaks := func(format string, args ...any) { out.Breaks = append(out.Breaks, fmt.Sprintf(format, args...)) }
	if r.Samples > 0 {
		out.Confirmed = result.Confirmation{Method: "sampled", Samples: r.Samples, AtLeast: r.Lower, Confidence: reliability.Confidence}
	}
	switch limit := result.Number(p.MinReliability); {
	case d.Parts > 1:
		breaks("its links leave the nodes in %d parts, so its reliability is 0", d.Parts)
	case !p.Reliable(r.Value):
		breaks("its reliability is %s, below the limit of %s", result.Number(r.Value), limit)
	case !p.Reliable(r.Lower):
		breaks("it is too dense to solve exactly, and %d samples show only that its reliability is at least %s, not %s", r.Samples, result.Number(r.Lower), limit)
	}

	for _, b := range d.Links {
		l := p.Links[b.Link]
		link := result.Link{From: p.Nodes[l.From].Name, To: p.Nodes[l.To].Name, Cost: network.Round(b.Cost), Capacity: network.Round(b.Capacity), Flow: b.Flow}
		out.Links = append(out.Links, link)
		if b.Overloaded() {
			breaks("the flow of %s between %s and %s reaches the capacity of %s", result.Number(b.Flow), link.From, link.To, result.Number(b.Capacity))
		}
	}
	for v, t := range d.Types {
		out.Types = append(out.Types, result.NodeType{Node: p.Nodes[v].Name, Type: p.Types[t].Name})
		if d.Excess[v] > 0 {
			breaks("node %s has %d links, and its type %s takes %v", p.Nodes[v].Name, int(p.Types[t].Links)+d.Excess[v], p.Types[t].Name, p.Types[t].Links)
		}
	}
	return out
}

func (j *designJob) exact() ([][]float64, string, error) {
	front, err := exact.Designs(j.design)
	return front, "enumeration", err
}
