package route

import (
	"errors"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/codec"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route/internal/routepb"
)

// Encode returns the problem in the form that the runtime and plugins take.
// Its data is the message in route.proto.
func (p *Problem) Encode() (operators.Problem, error) {
	m := &routepb.Problem{Nodes: p.Nodes, Source: p.Source, Target: p.Target, Minimize: p.Minimize}
	for _, a := range p.Arcs {
		m.Tails = append(m.Tails, a.From)
		m.Heads = append(m.Heads, a.To)
		m.Links = append(m.Links, a.Link)
	}
	for _, c := range p.Columns {
		m.Columns = append(m.Columns, &routepb.Column{Name: c.Name, Values: c.Values})
	}
	for _, l := range p.Limits {
		m.Limits = append(m.Limits, &routepb.Limit{Column: l.Column, Max: l.Max})
	}

	encoded := operators.Problem{Name: Name, Encoding: p.Encoding}
	for _, c := range p.Minimize {
		encoded.Objectives = append(encoded.Objectives, p.Columns[c].Name)
	}
	if p.Encoding == Path {
		encoded.Valid = p.checkPath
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
	var m routepb.Problem
	if err := codec.Unmarshal(encoded, Name, &m); err != nil {
		return nil, err
	}
	if len(m.Nodes) == 0 || len(m.Minimize) == 0 || len(m.Heads) != len(m.Tails) || len(m.Links) != len(m.Tails) {
		return nil, errors.New("decoding the route problem: it was not made by Encode")
	}
	p := &Problem{Nodes: m.Nodes, Source: m.Source, Target: m.Target, Minimize: m.Minimize, Encoding: encoded.Encoding}
	p.Arcs = make([]network.Arc, len(m.Tails))
	for i := range p.Arcs {
		p.Arcs[i] = network.Arc{From: m.Tails[i], To: m.Heads[i], Link: m.Links[i]}
	}
	for _, c := range m.Columns {
		p.Columns = append(p.Columns, network.Column{Name: c.Name, Values: c.Values})
	}
	for _, l := range m.Limits {
		p.Limits = append(p.Limits, Limit{l.Column, l.Max})
	}
	p.index()
	return p, nil
}
