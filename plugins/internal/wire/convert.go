package wire

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
)

// Each FromX function returns the message for a value, and each Value method
// does the reverse. Both share slices of genes and objectives without copying.

// Map returns f of each element of s.
func Map[A, B any](s []A, f func(A) B) []B {
	if len(s) == 0 {
		return nil
	}
	mapped := make([]B, len(s))
	for i, a := range s {
		mapped[i] = f(a)
	}
	return mapped
}

// FromSpec returns the message for s.
func FromSpec(s operators.Spec) *Spec {
	return &Spec{
		Name: s.Name, Doc: s.Doc, Kind: string(s.Kind), Problem: s.Problem, Parents: int32(s.Parents),
		Encodings: Map(s.Encodings, func(e operators.Encoding) string { return string(e) }),
		Params: Map(s.Params, func(p operators.Param) *Param {
			return &Param{Name: p.Name, Doc: p.Doc, Default: p.Default, Min: p.Min, Max: p.Max, Integer: p.Integer}
		}),
		Calls:    Map(s.Calls, func(k operators.Kind) string { return string(k) }),
		Topology: s.Topology,
		Steps:    narrow(s.Steps),
		Fields:   Map(s.Fields, fromField),
		Model:    fromOutline(s),
	}
}

// Value is the inverse of [FromSpec].
func (s *Spec) Value() operators.Spec {
	return operators.Spec{
		Name: s.Name, Doc: s.Doc, Kind: operators.Kind(s.Kind), Problem: s.Problem, Parents: int(s.Parents),
		Encodings: Map(s.Encodings, func(e string) operators.Encoding { return operators.Encoding(e) }),
		Params: Map(s.Params, func(p *Param) operators.Param {
			return operators.Param{Name: p.Name, Doc: p.Doc, Default: p.Default, Min: p.Min, Max: p.Max, Integer: p.Integer}
		}),
		Calls:    Map(s.Calls, func(k string) operators.Kind { return operators.Kind(k) }),
		Topology: s.Topology,
		Steps:    int(s.Steps),
		Fields:   Map(s.Fields, (*Field).value),
		Model:    s.Model.value(),
	}
}

// FromProblem returns the message for p, without the fields that plugins are not sent, and without its known answer.
func FromProblem(p operators.Problem) *Problem {
	return &Problem{
		Name: p.Name, Data: p.Data, Encoding: string(p.Encoding), Length: int32(p.Length), Min: p.Min, Max: p.Max, Objectives: p.Objectives,
		Variables: Map(p.Variables, fromVariable), Maximize: p.Maximize,
	}
}

func fromVariable(v operators.Variable) *Variable {
	return &Variable{Name: v.Name, Min: v.Min, Max: v.Max, Integer: v.Integer, Log: v.Log, Choices: v.Choices}
}

func (v *Variable) value() operators.Variable {
	return operators.Variable{Name: v.Name, Min: v.Min, Max: v.Max, Integer: v.Integer, Log: v.Log, Choices: v.Choices}
}

// Value is the inverse of [FromProblem].
func (p *Problem) Value() operators.Problem {
	return operators.Problem{
		Name: p.GetName(), Data: p.GetData(), Encoding: operators.Encoding(p.GetEncoding()),
		Length: int(p.GetLength()), Min: p.GetMin(), Max: p.GetMax(), Objectives: p.GetObjectives(),
		Variables: Map(p.GetVariables(), (*Variable).value), Maximize: p.GetMaximize(),
	}
}

// FromChoice returns the message for c.
func FromChoice(c operators.Choice) *Choice { return &Choice{Name: c.Name, Params: c.Params} }

// Value is the inverse of [FromChoice].
func (c *Choice) Value() operators.Choice { return operators.Choice{Name: c.Name, Params: c.Params} }

// fromStatement returns the message for the problem that a plugin brings.
func fromStatement(p operators.Problem) *Problem {
	m := FromProblem(p)
	if p.Optimum != nil {
		m.Optimum = &Point{Objectives: []float64{*p.Optimum}}
	}
	m.Front = Map(p.Front, func(objectives []float64) *Point { return &Point{Objectives: objectives} })
	return m
}

func (p *Problem) statement() *operators.Problem {
	stated := p.Value()
	if optimum := p.Optimum.GetObjectives(); len(optimum) > 0 {
		stated.Optimum = &optimum[0]
	}
	stated.Front = Map(p.Front, (*Point).GetObjectives)
	return &stated
}

func fromCall(c operators.Call) *Call {
	return &Call{
		Operator: int32(c.Operator), Parents: Map(c.Parents, fromGenome), Seed: c.Seed, Score: c.Score, Echo: c.Echo,
		Cell: fromCell(c.Cell), Pool: fromPool(c.Pool),
	}
}

func (c *Call) value() operators.Call {
	call := operators.Call{
		Operator: int(c.Operator), Parents: Map(c.Parents, (*Genome).value), Seed: c.Seed, Score: c.Score, Echo: c.Echo,
		Cell: c.Cell.value(), Pool: c.Pool.value(),
	}
	if c.Then != nil {
		call.Then = new(c.Then.value())
	}
	return call
}

// narrow keeps an index that is out of range so, where a conversion could wrap it round.
func narrow(i int) int32 { return int32(min(max(i, math.MinInt32), math.MaxInt32)) }

// fromReply returns the message for r, which keeps only the text of r.Err.
func fromReply(r operators.Reply) *Reply {
	m := &Reply{Genomes: Map(r.Genomes, fromGenome), Scores: Map(r.Scores, fromScore), Parents: Map(r.Parents, fromGenome), Text: strings.ToValidUTF8(r.Text, "?")}
	m.Update = fromUpdate(r.Update)
	m.Selected = Map(r.Selected, narrow)
	if r.Problem != nil {
		m.Problem = fromStatement(*r.Problem)
	}
	if r.Then != nil {
		m.Then = fromReply(*r.Then)
	}
	if r.Err != nil {
		m.Error = errorText(r.Err)
	}
	return m
}

func errorText(err error) string {
	return cmp.Or(strings.ToValidUTF8(err.Error(), "?"), "no reason given")
}

func (m *Reply) value() operators.Reply {
	r := operators.Reply{Genomes: Map(m.Genomes, (*Genome).value), Scores: Map(m.Scores, (*Score).value), Parents: Map(m.Parents, (*Genome).value), Text: m.Text}
	r.Update = m.Update.value()
	r.Selected = Map(m.Selected, func(i int32) int { return int(i) })
	if m.Problem != nil {
		r.Problem = m.Problem.statement()
	}
	if m.Then != nil {
		r.Then = new(m.Then.value())
	}
	if m.Error != "" {
		r.Err = errors.New(m.Error)
	}
	return r
}

func fromGenome(g operators.Genome) *Genome { return &Genome{Ints: g.Ints, Reals: g.Reals} }

func (g *Genome) value() operators.Genome {
	return operators.Genome{Ints: g.GetInts(), Reals: g.GetReals()}
}

func fromScore(s operators.Score) *Score {
	return &Score{Points: Map(s, func(p operators.Point) *Point {
		return &Point{Objectives: p.Objectives, Violation: p.Violation}
	})}
}

func (s *Score) value() operators.Score {
	return Map(s.GetPoints(), func(p *Point) operators.Point {
		return operators.Point{Objectives: p.Objectives, Violation: p.Violation}
	})
}
