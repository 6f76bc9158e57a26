package wire

import (
	"encoding/binary"
	"math"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/vicinity-evo/vicinity/operators"
)

// The tags of the fields that nearly every batch has: each one's number, and its wire type.
const (
	tagSession = 1<<3 | byte(protowire.VarintType)
	tagCall    = 2<<3 | byte(protowire.BytesType)
	tagScenes  = 3<<3 | byte(protowire.BytesType)

	tagOperator = 1<<3 | byte(protowire.VarintType)
	tagParent   = 2<<3 | byte(protowire.BytesType)
	tagSeed     = 3<<3 | byte(protowire.Fixed64Type)
	tagToScore  = 4<<3 | byte(protowire.VarintType)
	tagEcho     = 5<<3 | byte(protowire.VarintType)

	tagReply    = 1<<3 | byte(protowire.BytesType)
	tagOutcomes = 2<<3 | byte(protowire.BytesType)
	tagGenome   = 1<<3 | byte(protowire.BytesType)
	tagScore    = 2<<3 | byte(protowire.BytesType)

	tagInts  = 1<<3 | byte(protowire.BytesType)
	tagReals = 2<<3 | byte(protowire.BytesType)

	tagPoint      = 1<<3 | byte(protowire.BytesType)
	tagObjectives = 1<<3 | byte(protowire.BytesType)
	tagViolation  = 2<<3 | byte(protowire.Fixed64Type)
)

// framed returns the size of a field with so many bytes, and open begins one.
func framed(size int) int { return 1 + protowire.SizeBytes(size) }

func open(b []byte, tag byte, size int) []byte {
	return protowire.AppendVarint(append(b, tag), uint64(size))
}

func sum[T any](list []T, size func(T) int) (total int) {
	for _, v := range list {
		total += framed(size(v))
	}
	return total
}

func packed(size int) int { return min(size, 1) * framed(size) }

func genomeSize(g operators.Genome) int { return packed(4*len(g.Ints)) + packed(8*len(g.Reals)) }

func pointSize(p operators.Point) int { return packed(8*len(p.Objectives)) + 9 }

func scoreSize(s operators.Score) int { return sum(s, pointSize) }

func callSize(c operators.Call) int {
	return 1 + protowire.SizeVarint(uint64(c.Operator)) + sum(c.Parents, genomeSize) + 9 + 2 + 2
}

func replySize(r operators.Reply) int { return sum(r.Genomes, genomeSize) + sum(r.Scores, scoreSize) }

func (c *Calls) size() int { return 11 + sum(c.Calls, callSize) }

func (r *Replies) size() int { return sum(*r, replySize) }

func appendReals(b []byte, tag byte, values []float64) []byte {
	if len(values) > 0 {
		b = open(b, tag, 8*len(values))
	}
	for _, v := range values {
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(v))
	}
	return b
}

func appendGenomes(b []byte, tag byte, genomes []operators.Genome) []byte {
	for _, g := range genomes {
		if b = open(b, tag, genomeSize(g)); len(g.Ints) > 0 {
			b = open(b, tagInts, 4*len(g.Ints))
		}
		for _, v := range g.Ints {
			b = binary.LittleEndian.AppendUint32(b, uint32(v))
		}
		b = appendReals(b, tagReals, g.Reals)
	}
	return b
}

// appendMessage leaves a call or a reply that has other fields than the usual ones to protobuf.
func appendMessage(b []byte, tag byte, m proto.Message) ([]byte, error) {
	b = open(b, tag, proto.Size(m))
	return proto.MarshalOptions{UseCachedSize: true}.MarshalAppend(b, m)
}

func (c *Calls) appendTo(b []byte) ([]byte, error) {
	b = protowire.AppendVarint(append(b, tagSession), c.Session)
	if slices.ContainsFunc(c.Calls, func(call operators.Call) bool { return call.Scene != nil }) {
		scenes, err := fromScenes(c.Calls)
		if err != nil {
			return b, err
		}
		return appendMessage(b, tagScenes, scenes)
	}
	for _, call := range c.Calls {
		if call.Cell != nil || call.Pool != nil {
			var err error
			if b, err = appendMessage(b, tagCall, fromCall(call)); err != nil {
				return b, err
			}
			continue
		}
		b = protowire.AppendVarint(append(open(b, tagCall, callSize(call)), tagOperator), uint64(call.Operator))
		b = binary.LittleEndian.AppendUint64(append(appendGenomes(b, tagParent, call.Parents), tagSeed), call.Seed)
		b = append(b, tagToScore, byte(protowire.EncodeBool(call.Score)), tagEcho, byte(protowire.EncodeBool(call.Echo)))
	}
	return b, nil
}

func (r *Replies) appendTo(b []byte) ([]byte, error) {
	if slices.ContainsFunc(*r, func(reply operators.Reply) bool { return reply.Outcome != nil }) {
		return appendMessage(b, tagOutcomes, fromOutcomes(*r))
	}
	for _, reply := range *r {
		if reply.Err != nil || reply.Problem != nil || reply.Text != "" || reply.Parents != nil || reply.Update != nil || reply.Selected != nil {
			var err error
			if b, err = appendMessage(b, tagReply, fromReply(reply)); err != nil {
				return b, err
			}
			continue
		}
		b = appendGenomes(open(b, tagReply, replySize(reply)), tagGenome, reply.Genomes)
		for _, s := range reply.Scores {
			b = open(b, tagScore, scoreSize(s))
			for _, p := range s {
				b = appendReals(open(b, tagPoint, pointSize(p)), tagObjectives, p.Objectives)
				b = binary.LittleEndian.AppendUint64(append(b, tagViolation), math.Float64bits(p.Violation))
			}
		}
	}
	return b, nil
}
