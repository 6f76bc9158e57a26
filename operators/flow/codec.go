package flow

import (
	"errors"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow/internal/flowpb"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Encode returns the problem in the form that the runtime and plugins take.
// Its data is the message in flow.proto.
func (p *Problem) Encode() (operators.Problem, error) {
	m := &flowpb.Problem{Nodes: p.Nodes, Costs: p.Costs, Capacities: p.Capacities, Scale: p.Scale}
	for _, a := range p.Arcs {
		m.Tails, m.Heads, m.Links = append(m.Tails, a.From), append(m.Heads, a.To), append(m.Links, a.Link)
	}
	for _, c := range p.Columns {
		m.Columns = append(m.Columns, &flowpb.Column{Name: c.Name, Values: c.Values})
	}
	data, err := proto.Marshal(m)
	if err != nil {
		return operators.Problem{}, fmt.Errorf("encoding the flow problem: %w", err)
	}

	encoded := operators.Problem{Name: Name, Data: data, Encoding: p.Encoding, Objectives: []string{"flow", "cost"}}
	if p.Encoding == Paths {
		encoded.Valid = p.checkPaths
	} else {
		encoded.Length = len(p.Nodes)
	}
	return encoded, nil
}

// Decode is the inverse of [Problem.Encode], for building an operator.
func Decode(encoded operators.Problem) (*Problem, error) {
	return operators.Parsed(encoded, unmarshal)
}

func unmarshal(encoded operators.Problem) (*Problem, error) {
	if encoded.Name != Name {
		return nil, fmt.Errorf("the problem is %q, not %q", encoded.Name, Name)
	}
	var m flowpb.Problem
	if err := proto.Unmarshal(encoded.Data, &m); err != nil {
		return nil, fmt.Errorf("decoding the flow problem: %w", err)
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
