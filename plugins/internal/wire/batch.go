package wire

import (
	"slices"
	"sync"

	"google.golang.org/grpc/encoding"
	"google.golang.org/grpc/encoding/proto"
	"google.golang.org/grpc/mem"

	"github.com/vicinity-evo/vicinity/operators"
)

// Calls is a DoRequest in the types of package operators, with the same bytes. To build the
// message, and have protobuf walk it, would double a plugin's cost.
type Calls struct {
	Session uint64
	Calls   []operators.Call
	// Shortcuts says that the plugin has them, as in an OpenResponse.
	Shortcuts bool

	parser  parser
	columns columns
}

// Replies is the same for a DoResponse.
type Replies []operators.Reply

// A batch is [Calls] or [Replies].
type batch interface {
	write(*writer)
	parse([]byte) error
}

// codec is gRPC's, but for batches.
type codec struct{ encoding.CodecV2 }

// Codec is the one for both sides of a connection.
var Codec encoding.CodecV2 = codec{encoding.GetCodecV2(proto.Name)}

func (c codec) Marshal(v any) (mem.BufferSlice, error) {
	switch v := v.(type) {
	case mem.BufferSlice: // a batch that has been written already
		return v, nil
	case batch:
		return marshal(func(w *writer) error {
			v.write(w)
			return w.err
		})
	}
	return c.CodecV2.Marshal(v)
}

func marshal(write func(*writer) error) (mem.BufferSlice, error) {
	buffer := spare.Get(0)
	w := writer{data: *buffer}
	err := write(&w)
	*buffer = w.data
	return mem.BufferSlice{mem.NewBuffer(buffer, &spare)}, err
}

func (c codec) Unmarshal(data mem.BufferSlice, v any) error {
	b, ok := v.(batch)
	if !ok {
		return c.CodecV2.Unmarshal(data, v)
	}
	buffer := data.MaterializeToBuffer(&spare)
	defer buffer.Free()
	return b.parse(buffer.ReadOnlyData())
}

// A bufferPool lends buffers that will be overwritten. That of gRPC would first clear a megabyte for each batch.
type bufferPool struct{ pool sync.Pool }

var spare bufferPool

func (p *bufferPool) Get(length int) *[]byte {
	buffer, ok := p.pool.Get().(*[]byte)
	if !ok {
		buffer = new([]byte)
	}
	*buffer = slices.Grow((*buffer)[:0], length)[:length]
	return buffer
}

func (p *bufferPool) Put(buffer *[]byte) { p.pool.Put(buffer) }
