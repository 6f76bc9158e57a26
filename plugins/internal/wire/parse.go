package wire

import (
	"encoding/binary"
	"math"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/vicinity-evo/vicinity/operators"
)

// A parser reads the usual fields of a batch, in the order of their numbers. Anything else, right or wrong, sets
// unusual, and is left to protobuf.
type parser struct {
	unusual bool
	// These have room for the lists of a batch, which nobody keeps. Genes and points are kept, and so have memory of their own.
	genomes []operators.Genome
	scores  []operators.Score
}

// fields are what is left of a message.
type fields []byte

func (f *fields) has(tag byte) bool { return len(*f) > 0 && (*f)[0] == tag }

// take returns a field, or the zero value if it does not come next.
func take[T any](p *parser, f *fields, tag byte, consume func([]byte) (T, int)) (v T) {
	if !f.has(tag) {
		return v
	}
	v, size := consume((*f)[1:])
	if size < 0 {
		p.unusual, *f = true, nil
	} else {
		*f = (*f)[1+size:]
	}
	return v
}

func (p *parser) message(f *fields, tag byte) fields { return take(p, f, tag, protowire.ConsumeBytes) }

func (p *parser) end(f fields) { p.unusual = p.unusual || len(f) > 0 }

func (p *parser) reals(f *fields, tag byte) (values []float64) {
	data := p.message(f, tag)
	if p.end(data[:len(data)%8]); len(data) > 0 {
		values = make([]float64, len(data)/8)
	}
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	}
	return values
}

func (p *parser) genomeList(f *fields, tag byte) []operators.Genome {
	first := len(p.genomes)
	for f.has(tag) {
		var g operators.Genome
		m := p.message(f, tag)
		data := p.message(&m, tagInts)
		if p.end(data[:len(data)%4]); len(data) > 0 {
			g.Ints = make([]int32, len(data)/4)
		}
		for i := range g.Ints {
			g.Ints[i] = int32(binary.LittleEndian.Uint32(data[4*i:]))
		}
		g.Reals = p.reals(&m, tagReals)
		p.end(m)
		p.genomes = append(p.genomes, g)
	}
	return since(p.genomes, first)
}

func since[T any](list []T, first int) []T {
	if first == len(list) {
		return nil
	}
	return list[first:len(list):len(list)]
}

func (p *parser) scoreList(f *fields) []operators.Score {
	first := len(p.scores)
	for f.has(tagScore) {
		var s operators.Score
		m := p.message(f, tagScore)
		for m.has(tagPoint) {
			point := p.message(&m, tagPoint)
			s = append(s, operators.Point{Objectives: p.reals(&point, tagObjectives), Violation: math.Float64frombits(take(p, &point, tagViolation, protowire.ConsumeFixed64))})
			p.end(point)
		}
		p.end(m)
		p.scores = append(p.scores, s)
	}
	return since(p.scores, first)
}

func (c *Calls) parse(data []byte) error {
	const usual = 256
	p, f := new(parser), fields(data)
	c.Session = take(p, &f, tagSession, protowire.ConsumeVarint)
	if f.has(tagCall) {
		p.genomes = make([]operators.Genome, 0, 2*usual)
		c.Calls = make([]operators.Call, 0, usual)
	}
	for f.has(tagCall) && !p.unusual {
		m := p.message(&f, tagCall)
		c.Calls = append(c.Calls, operators.Call{
			Operator: int(int32(take(p, &m, tagOperator, protowire.ConsumeVarint))), Parents: p.genomeList(&m, tagParent),
			Seed:  take(p, &m, tagSeed, protowire.ConsumeFixed64),
			Score: take(p, &m, tagToScore, protowire.ConsumeVarint) != 0, Echo: take(p, &m, tagEcho, protowire.ConsumeVarint) != 0,
		})
		p.end(m)
	}
	if p.end(f); !p.unusual {
		return nil
	}
	var m DoRequest
	err := proto.Unmarshal(data, &m)
	c.Session, c.Calls = m.Session, Map(m.Calls, (*Call).value)
	if err == nil && m.Scenes != nil {
		c.Calls, err = m.Scenes.calls()
	}
	return err
}

func (r *Replies) parse(data []byte) error {
	p, f := new(parser), fields(data)
	if f.has(tagReply) {
		p.genomes = make([]operators.Genome, 0, cap(*r))
		p.scores = make([]operators.Score, 0, cap(*r))
	}
	for f.has(tagReply) && !p.unusual {
		m := p.message(&f, tagReply)
		*r = append(*r, operators.Reply{Genomes: p.genomeList(&m, tagGenome), Scores: p.scoreList(&m)})
		p.end(m)
	}
	if p.end(f); !p.unusual {
		return nil
	}
	var m DoResponse
	err := proto.Unmarshal(data, &m)
	if err == nil && m.Outcomes != nil {
		*r, err = m.Outcomes.appendReplies((*r)[:0])
		return err
	}
	*r = Map(m.Replies, (*Reply).value)
	return err
}
