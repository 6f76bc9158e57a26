package design

import (
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/design/reliability"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

type instance struct {
	netproblem.Input
	query     design.Query
	design    *design.Problem
	confirmed map[string]reliability.Estimate // by links, which many designs share
}

func (*instance) Algorithm() string { return "mampc" }

// Operators are those of MA-MPC's paper under that preset.
func (*instance) Operators(preset string) problem.OperatorSet {
	if preset == config.Paper {
		return problem.General(operators.Bits)
	}
	return problem.OperatorSet{
		Encoding: operators.Bits, Initializer: design.Random, Competition: bits.TwoPoint,
		Crossover: bits.Diagonal, Mutation: design.Rewire, LocalSearch: design.Rewirings,
	}
}

func (*instance) Fitness() string { return design.CostDelay }

func (*instance) Objectives() []string { return []string{"cost", "delay"} }

func (in *instance) State(operators.Encoding) (encoded operators.Problem, err error) {
	if in.design, err = design.New(in.Network, in.query); err != nil {
		return encoded, err
	}
	if n := in.design.Uneven; n > 0 {
		in.Notef("%d of those have other values one way than the other, and those of the first line are used", n)
	}
	in.confirmed = make(map[string]reliability.Estimate)
	return encode(in.design, in.KeepsFitness(in.Fitness()))
}

// encode keeps the limits in force under a fitness that does not know them.
func encode(p *design.Problem, ownFitness bool) (operators.Problem, error) {
	encoded, err := p.Encode()
	if !ownFitness {
		judge := p.NewJudge(design.DefaultEffort)
		encoded.Violation = func(g operators.Genome) float64 { return judge.Point(g).Violation }
	}
	return encoded, err
}

// confirm finds the reliability of some links without trusting the search, on a random
// stream that no operator has had.
func (in *instance) confirm(links []int32) reliability.Estimate {
	key := fmt.Sprint(links)
	r, ok := in.confirmed[key]
	if !ok {
		r = in.design.Graph(links).Confirm(in.design.MinReliability, operators.NewRand(in.Config.Seed, math.MaxUint64, uint64(len(in.confirmed))))
		in.confirmed[key] = r
	}
	return r
}

func (in *instance) Describe(s pareto.Solution) result.Solution {
	p := in.design
	d := p.Design(s.Genome)
	r := in.confirm(d.Indices())
	out := result.Solution{Blueprint: &result.Blueprint{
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

func (in *instance) Exact() ([][]float64, string, error) {
	front, err := exact.Designs(in.design)
	return front, "enumeration", err
}
