package wire

import (
	"encoding/binary"
	"math"
	"slices"
	"unsafe"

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
	tagThenCall = 8<<3 | byte(protowire.BytesType)

	tagReply     = 1<<3 | byte(protowire.BytesType)
	tagOutcomes  = 2<<3 | byte(protowire.BytesType)
	tagGenome    = 1<<3 | byte(protowire.BytesType)
	tagScore     = 2<<3 | byte(protowire.BytesType)
	tagThenReply = 9<<3 | byte(protowire.BytesType)

	tagInts   = 1<<3 | byte(protowire.BytesType)
	tagReals  = 2<<3 | byte(protowire.BytesType)
	tagSameAs = 3<<3 | byte(protowire.VarintType)

	tagPoint      = 1<<3 | byte(protowire.BytesType)
	tagObjectives = 1<<3 | byte(protowire.BytesType)
	tagViolation  = 2<<3 | byte(protowire.Fixed64Type)
)

// A writer builds the bytes of a batch.
type writer struct {
	data []byte
	err  error
}

// open begins a field that has so many bytes.
func (w *writer) open(tag byte, size int) {
	w.data = protowire.AppendVarint(append(w.data, tag), uint64(size))
}

// lengthBytes is the room for a length that is not known yet. A varint may be longer than it needs to be.
const lengthBytes = 5

// begin is open for a field of any length. It returns what end needs.
func (w *writer) begin(tag byte) (start int) {
	w.data = append(w.data, tag, 0, 0, 0, 0, 0)
	return len(w.data)
}

func (w *writer) end(start int) {
	size, length := len(w.data)-start, w.data[start-lengthBytes:start]
	for i := range length {
		length[i] = byte(size>>(7*i)) | 0x80
	}
	length[lengthBytes-1] &^= 0x80
}

func (w *writer) varint(tag byte, v uint64) { w.data = protowire.AppendVarint(append(w.data, tag), v) }

func (w *writer) fixed64(tag byte, v uint64) {
	w.data = binary.LittleEndian.AppendUint64(append(w.data, tag), v)
}

// message leaves one that has other fields than the usual ones to protobuf.
func (w *writer) message(tag byte, m proto.Message) {
	start := w.begin(tag)
	var err error
	if w.data, err = (proto.MarshalOptions{}).MarshalAppend(w.data, m); err != nil {
		w.err = err
		return
	}
	w.end(start)
}

func writeNumbers[T number](w *writer, tag byte, values []T) {
	if len(values) > 0 {
		w.open(tag, len(bytesOf(values)))
		w.data = appendNumbers(w.data, values)
	}
}

func (w *writer) genome(tag byte, g operators.Genome) {
	start := w.begin(tag)
	writeNumbers(w, tagInts, g.Ints)
	writeNumbers(w, tagReals, g.Reals)
	w.end(start)
}

func (c *Calls) write(w *writer) {
	w.varint(tagSession, c.Session)
	if slices.ContainsFunc(c.Calls, func(call operators.Call) bool { return call.Scene != nil }) {
		w.scenes(c.Calls)
		return
	}
	var sent sentGenomes
	if c.Shortcuts {
		sent = make(sentGenomes, len(c.Calls))
	}
	for i := range c.Calls {
		call := &c.Calls[i]
		if call.Cell != nil || call.Pool != nil {
			w.message(tagCall, fromCall(*call))
		} else {
			w.call(tagCall, call, sent)
		}
	}
}

// SentGenomes holds the number of each parent that has been written, by its memory. It is nil for a plugin that has no shortcuts.
type sentGenomes map[identity]uint64

type identity struct {
	ints   *int32
	reals  *float64
	length int
}

func (w *writer) call(tag byte, c *operators.Call, sent sentGenomes) {
	start := w.begin(tag)
	w.varint(tagOperator, uint64(c.Operator))
	for _, g := range c.Parents {
		w.parent(g, sent)
	}
	w.fixed64(tagSeed, c.Seed)
	w.varint(tagToScore, protowire.EncodeBool(c.Score))
	w.varint(tagEcho, protowire.EncodeBool(c.Echo))
	if c.Then != nil && sent != nil {
		w.call(tagThenCall, c.Then, sent)
	}
	w.end(start)
}

func (w *writer) parent(g operators.Genome, sent sentGenomes) {
	if sent != nil {
		id := identity{unsafe.SliceData(g.Ints), unsafe.SliceData(g.Reals), g.Len()}
		if nth, ok := sent[id]; ok {
			w.open(tagParent, 1+protowire.SizeVarint(nth))
			w.varint(tagSameAs, nth)
			return
		}
		sent[id] = uint64(len(sent) + 1)
	}
	w.genome(tagParent, g)
}

func (r *Replies) write(w *writer) {
	replies := *r
	for i := range replies {
		if replies[i].Outcome != nil {
			w.message(tagOutcomes, fromOutcomes(replies))
			return
		}
	}
	for i := range replies {
		w.reply(tagReply, &replies[i])
	}
}

func (w *writer) reply(tag byte, r *operators.Reply) {
	if r.Err != nil || r.Problem != nil || r.Text != "" || r.Parents != nil || r.Update != nil || r.Selected != nil {
		w.message(tag, fromReply(*r))
		return
	}
	start := w.begin(tag)
	for _, g := range r.Genomes {
		w.genome(tagGenome, g)
	}
	for _, s := range r.Scores {
		w.score(s)
	}
	if r.Then != nil {
		w.reply(tagThenReply, r.Then)
	}
	w.end(start)
}

func (w *writer) score(s operators.Score) {
	score := w.begin(tagScore)
	for _, p := range s {
		point := w.begin(tagPoint)
		writeNumbers(w, tagObjectives, p.Objectives)
		w.fixed64(tagViolation, math.Float64bits(p.Violation))
		w.end(point)
	}
	w.end(score)
}
