package wire

import (
	"context"
	"slices"
	"sync"

	"google.golang.org/grpc"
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
		return marshal(v)
	}
	return c.CodecV2.Marshal(v)
}

func marshal(b batch) (mem.BufferSlice, error) {
	buffer := spare.Get(0)
	w := writer{data: *buffer}
	b.write(&w)
	*buffer = w.data
	return mem.BufferSlice{mem.NewBuffer(buffer, &spare)}, w.err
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

// A Client is an [OperatorsClient] that can also send a batch as it is.
type Client struct {
	OperatorsClient
	conn *grpc.ClientConn
}

// NewClient returns that of a connection.
func NewClient(conn *grpc.ClientConn) Client { return Client{NewOperatorsClient(conn), conn} }

// Batch is Do. It puts the replies in some room, if they fit.
func (c Client) Batch(ctx context.Context, calls *Calls, room Replies) (Replies, error) {
	replies := room[:0]
	err := c.conn.Invoke(ctx, Operators_Do_FullMethodName, calls, &replies, grpc.ForceCodecV2(Codec))
	return replies, err
}

// A Server answers Do by Batch.
type Server interface {
	OperatorsServer
	// Batch must not keep the calls. GiveBack, if not nil, is called once the replies have been written.
	Batch(context.Context, *Calls) (replies Replies, giveBack func(), err error)
}

var spareCalls = sync.Pool{New: func() any { return new(Calls) }}

func answer(ctx context.Context, server Server, decode func(any) error) (mem.BufferSlice, error) {
	calls := spareCalls.Get().(*Calls)
	defer spareCalls.Put(calls)
	if err := decode(calls); err != nil {
		return nil, err
	}
	replies, giveBack, err := server.Batch(ctx, calls)
	if giveBack != nil {
		defer giveBack()
	}
	if err != nil {
		return nil, err
	}
	return marshal(&replies)
}

// Register adds the service to a gRPC server, which must use [Codec].
func Register(s *grpc.Server, server Server) {
	service := Operators_ServiceDesc
	service.Methods = slices.Clone(service.Methods)
	do := slices.IndexFunc(service.Methods, func(m grpc.MethodDesc) bool { return m.MethodName == "Do" })
	service.Methods[do].Handler = func(_ any, ctx context.Context, decode func(any) error, _ grpc.UnaryServerInterceptor) (any, error) { //nolint:revive // gRPC's order
		return answer(ctx, server, decode)
	}
	s.RegisterService(&service, server)
}
