package design

import (
	"errors"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design/internal/designpb"
	"github.com/vicinity-evo/vicinity/operators/internal/codec"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Encode returns the problem in the form that the runtime and plugins take.
// Its data is the message in design.proto.
func (p *Problem) Encode() (operators.Problem, error) {
	m := &designpb.Problem{MinReliability: p.MinReliability}
	for _, node := range p.Nodes {
		m.Nodes = append(m.Nodes, &designpb.Node{Name: node.Name, Cost: node.Cost})
	}
	for _, t := range p.Types {
		m.Types = append(m.Types, &designpb.Type{Name: t.Name, Cost: t.Cost, Links: t.Links})
	}
	for _, l := range p.Links {
		link := &designpb.Link{
			From: l.From, To: l.To, Length: l.Length, Cost: l.Cost, Amplifiers: l.Amplifiers, UnitCost: l.UnitCost,
			Capacity: l.Capacity, Flow: l.Flow, Reliability: l.Reliability,
		}
		for _, module := range l.Modules {
			link.Modules = append(link.Modules, &designpb.Module{Capacity: module.Capacity, Cost: module.Cost})
		}
		m.Links = append(m.Links, link)
	}
	for _, d := range p.Demands {
		m.Demands = append(m.Demands, &designpb.Demand{From: int32(d.From), To: int32(d.To), Amount: d.Amount})
	}
	return codec.Marshal(operators.Problem{Name: Name, Encoding: operators.Bits, Length: p.genes(), Objectives: []string{"cost", "delay"}}, m)
}

// Decode is the inverse of [Problem.Encode], for building an operator.
func Decode(encoded operators.Problem) (*Problem, error) {
	return operators.Parsed(encoded, unmarshal)
}

func unmarshal(encoded operators.Problem) (*Problem, error) {
	var m designpb.Problem
	if err := codec.Unmarshal(encoded, Name, &m); err != nil {
		return nil, err
	}
	if len(m.Nodes) == 0 || len(m.Links) == 0 {
		return nil, errors.New("decoding the design problem: it was not made by Encode")
	}
	p := &Problem{MinReliability: m.MinReliability}
	for _, node := range m.Nodes {
		p.Nodes = append(p.Nodes, network.Node{Name: node.Name, Cost: node.Cost})
	}
	for _, t := range m.Types {
		p.Types = append(p.Types, Type{t.Name, t.Cost, t.Links})
	}
	for _, l := range m.Links {
		link := Link{
			From: l.From, To: l.To, Length: l.Length, Cost: l.Cost, Amplifiers: l.Amplifiers, UnitCost: l.UnitCost,
			Capacity: l.Capacity, Flow: l.Flow, Reliability: l.Reliability,
		}
		for _, module := range l.Modules {
			link.Modules = append(link.Modules, network.Module{Capacity: module.Capacity, Cost: module.Cost})
		}
		p.Links = append(p.Links, link)
	}
	for _, d := range m.Demands {
		p.Demands = append(p.Demands, network.Demand{From: int(d.From), To: int(d.To), Amount: d.Amount})
	}
	p.index()
	return p, nil
}
