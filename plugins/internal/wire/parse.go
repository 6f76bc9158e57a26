package wire

import (
	"errors"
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
	genomes  []operators.Genome
	scores   []operators.Score
	distinct []operators.Genome // the parents that others may be the same as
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

// numbers returns those of a packed field, in the memory of a list if that has room.
func numbers[T number](p *parser, f *fields, tag byte, into []T) []T {
	data := p.message(f, tag)
	p.end(data[:len(data)%widthOf[T]()])
	return readNumbers(into, data)
}

func (p *parser) genome(f *fields) operators.Genome {
	return operators.Genome{Ints: numbers[int32](p, f, tagInts, nil), Reals: numbers[float64](p, f, tagReals, nil)}
}

func (p *parser) genomeList(f *fields) []operators.Genome {
	first := len(p.genomes)
	for f.has(tagGenome) {
		m := p.message(f, tagGenome)
		p.genomes = append(p.genomes, p.genome(&m))
		p.end(m)
	}
	return since(p.genomes, first)
}

func (p *parser) parentList(f *fields) []operators.Genome {
	first := len(p.genomes)
	for f.has(tagParent) {
		m := p.message(f, tagParent)
		switch nth := take(p, &m, tagSameAs, protowire.ConsumeVarint); {
		case nth == 0:
			p.distinct = append(p.distinct, p.genome(&m))
			p.genomes = append(p.genomes, p.distinct[len(p.distinct)-1])
		case nth <= uint64(len(p.distinct)):
			p.genomes = append(p.genomes, p.distinct[nth-1])
		default:
			p.unusual = true
		}
		p.end(m)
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
			objectives := numbers[float64](p, &point, tagObjectives, nil)
			violation := math.Float64frombits(take(p, &point, tagViolation, protowire.ConsumeFixed64))
			s = append(s, operators.Point{Objectives: objectives, Violation: violation})
			p.end(point)
		}
		p.end(m)
		p.scores = append(p.scores, s)
	}
	return since(p.scores, first)
}

func (p *parser) call(f fields) operators.Call {
	c := operators.Call{
		Operator: int(int32(take(p, &f, tagOperator, protowire.ConsumeVarint))),
		Parents:  p.parentList(&f),
		Seed:     take(p, &f, tagSeed, protowire.ConsumeFixed64),
		Score:    take(p, &f, tagToScore, protowire.ConsumeVarint) != 0,
		Echo:     take(p, &f, tagEcho, protowire.ConsumeVarint) != 0,
	}
	if f.has(tagThenCall) {
		c.Then = new(p.call(p.message(&f, tagThenCall)))
	}
	p.end(f)
	return c
}

// parse uses the memory of the batch that c has held before.
func (c *Calls) parse(data []byte) error {
	p, f := &c.parser, fields(data)
	*p = parser{genomes: p.genomes[:0], distinct: p.distinct[:0]}
	c.Session = take(p, &f, tagSession, protowire.ConsumeVarint)
	c.Calls = c.Calls[:0]
	if f.has(tagScenes) {
		return c.parseScenes(p.message(&f, tagScenes))
	}
	for f.has(tagCall) && !p.unusual {
		c.Calls = append(c.Calls, p.call(p.message(&f, tagCall)))
	}
	p.end(f)
	if !p.unusual {
		return nil
	}
	var m DoRequest
	if err := proto.Unmarshal(data, &m); err != nil {
		return err
	}
	if err := m.resolve(); err != nil {
		return err
	}
	c.Session, c.Calls = m.Session, Map(m.Calls, (*Call).value)
	return nil
}

// resolve replaces each parent that is the same as another by that.
func (m *DoRequest) resolve() error {
	var distinct []*Genome
	for _, c := range m.Calls {
		if c.Cell != nil || c.Pool != nil {
			continue
		}
		for i, parent := range c.Parents {
			switch nth := int64(parent.SameAs); {
			case nth == 0:
				distinct = append(distinct, parent)
			case nth <= int64(len(distinct)):
				c.Parents[i] = distinct[nth-1]
			default:
				return errors.New("a parent is the same as one that has not come")
			}
		}
	}
	return nil
}

func (p *parser) reply(f fields) operators.Reply {
	r := operators.Reply{Genomes: p.genomeList(&f), Scores: p.scoreList(&f)}
	if f.has(tagThenReply) {
		r.Then = new(p.reply(p.message(&f, tagThenReply)))
	}
	p.end(f)
	return r
}

// parse uses the room that r has.
func (r *Replies) parse(data []byte) error {
	p, f := new(parser), fields(data)
	if f.has(tagReply) {
		p.genomes = make([]operators.Genome, 0, cap(*r))
		p.scores = make([]operators.Score, 0, cap(*r))
	}
	for f.has(tagReply) && !p.unusual {
		*r = append(*r, p.reply(p.message(&f, tagReply)))
	}
	p.end(f)
	if !p.unusual {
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
