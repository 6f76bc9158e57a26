package wire

import (
	"cmp"
	"errors"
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
	}
}

// FromProblem returns the message for p, without the fields that plugins are not sent.
func FromProblem(p operators.Problem) *Problem {
	return &Problem{Name: p.Name, Data: p.Data, Encoding: string(p.Encoding), Length: int32(p.Length), Min: p.Min, Max: p.Max, Objectives: p.Objectives}
}

// Value is the inverse of [FromProblem].
func (p *Problem) Value() operators.Problem {
	return operators.Problem{
		Name: p.GetName(), Data: p.GetData(), Encoding: operators.Encoding(p.GetEncoding()),
		Length: int(p.GetLength()), Min: p.GetMin(), Max: p.GetMax(), Objectives: p.GetObjectives(),
	}
}

// FromChoice returns the message for c.
func FromChoice(c operators.Choice) *Choice { return &Choice{Name: c.Name, Params: c.Params} }

// Value is the inverse of [FromChoice].
func (c *Choice) Value() operators.Choice { return operators.Choice{Name: c.Name, Params: c.Params} }

func (c *Call) value() operators.Call {
	return operators.Call{Operator: int(c.Operator), Parents: Map(c.Parents, (*Genome).value), Seed: c.Seed, Score: c.Score, Echo: c.Echo}
}

// fromReply returns the message for r, which keeps only the text of r.Err.
func fromReply(r operators.Reply) *Reply {
	m := &Reply{Genomes: Map(r.Genomes, fromGenome), Scores: Map(r.Scores, fromScore), Parents: Map(r.Parents, fromGenome), Text: strings.ToValidUTF8(r.Text, "?")}
	if r.Problem != nil {
		m.Problem = FromProblem(*r.Problem)
	}
	if r.Err != nil {
		m.Error = cmp.Or(strings.ToValidUTF8(r.Err.Error(), "?"), "no reason given")
	}
	return m
}

func (m *Reply) value() operators.Reply {
	r := operators.Reply{Genomes: Map(m.Genomes, (*Genome).value), Scores: Map(m.Scores, (*Score).value), Parents: Map(m.Parents, (*Genome).value), Text: m.Text}
	if m.Problem != nil {
		r.Problem = new(m.Problem.Value())
	}
	if m.Error != "" {
		r.Err = errors.New(m.Error)
	}
	return r
}

func fromGenome(g operators.Genome) *Genome { return &Genome{Ints: g.Ints, Reals: g.Reals} }

func (g *Genome) value() operators.Genome { return operators.Genome{Ints: g.Ints, Reals: g.Reals} }

func fromScore(s operators.Score) *Score {
	return &Score{Points: Map(s, func(p operators.Point) *Point {
		return &Point{Objectives: p.Objectives, Violation: p.Violation}
	})}
}

func (s *Score) value() operators.Score {
	return Map(s.Points, func(p *Point) operators.Point {
		return operators.Point{Objectives: p.Objectives, Violation: p.Violation}
	})
}
