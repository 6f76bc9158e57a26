package flow

import (
	"errors"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow/internal/flowpb"
	"github.com/vicinity-evo/vicinity/operators/internal/codec"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Encode returns the problem in the form that the runtime and plugins take.
// Its data is the message in flow.proto.
func (p *Problem) Encode() (operators.Problem, error) {
	m := &flowpb.Problem{Nodes: p.Nodes, Costs: p.Costs, Capacities: p.Capacities, Scale: p.Scale}
	for _, a := range p.Arcs {
		m.Tails = append(m.Tails, a.From)
		m.Heads = append(m.Heads, a.To)
		m.Links = append(m.Links, a.Link)
	}
	for _, c := range p.Columns {
		m.Columns = append(m.Columns, &flowpb.Column{Name: c.Name, Values: c.Values})
	}

	encoded := operators.Problem{Name: Name, Encoding: p.Encoding, Objectives: []string{"flow", "cost"}}
	if p.Encoding == Paths {
		encoded.Valid = p.checkPaths
	} else {
		encoded.Length = len(p.Nodes)
	}
	return codec.Marshal(encoded, m)
}

// Decode is the inverse of [Problem.Encode], for building an operator.
func Decode(encoded operators.Problem) (*Problem, error) {
	return operators.Parsed(encoded, unmarshal)
}

func unmarshal(encoded operators.Problem) (*Problem, error) {
	var m flowpb.Problem
	if err := codec.Unmarshal(encoded, Name, &m); err != nil {
		return nil, err
	}
	if n := len(m.Tails); n == 0 || len(m.Heads) != n || len(m.Links) != n || len(m.Costs) != n || len(m.Capacities) != n {
		return nil, errors.New("decoding the flow problem: it was not made by Encode")
	}
	p := &Problem{Nodes: m.Nodes, Costs: m.Costs, Capacities: m.Capacities, Scale: m.Scale, Encoding: encoded.Encoding}
	for i := range m.Tails {
		p.Arcs = append(p.Arcs, network.Arc{From: m.Tails[i], To: m.Heads[i], Link: m.Links[i]})
	}
	for _, c := range m.Columns {
		p.Columns = append(p.Columns, network.Column{Name: c.Name, Values: c.Values})
	}
	p.index()
	return p, nil
}
