package wire

import (
	"context"
	"errors"
	"slices"
	"sync"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// A Client is an [OperatorsClient] that can also send a batch as it is.
type Client struct {
	OperatorsClient
	conn  *grpc.ClientConn
	lanes *lanes
}

// NewClient returns that of a connection. The caller must call [Client.CloseLanes].
func NewClient(conn *grpc.ClientConn) Client {
	return Client{NewOperatorsClient(conn), conn, new(lanes)}
}

// Open also takes up the plugin's offer of lanes.
func (c Client) Open(ctx context.Context, request *OpenRequest) (*OpenResponse, error) {
	opened, err := c.OperatorsClient.Open(ctx, request)
	if err == nil {
		c.lanes.offer(opened.Lanes)
	}
	return opened, err
}

// Batch is Do, and has the same errors. It puts the replies in some room, if they fit.
func (c Client) Batch(ctx context.Context, calls *Calls, room Replies) (Replies, error) {
	replies := room[:0]
	l := c.lanes.take(ctx)
	if l == nil {
		err := c.conn.Invoke(ctx, Operators_Do_FullMethodName, calls, &replies, grpc.ForceCodecV2(Codec))
		return replies, err
	}

	w := l.writer()
	calls.write(w)
	if w.err != nil {
		c.lanes.giveBack(l)
		return nil, w.err
	}
	response, err := l.roundTrip(ctx, w.data)
	if err != nil || len(response) == 0 {
		l.close()
		return nil, status.Errorf(codes.Unavailable, "its lane has broken: %v", err)
	}
	defer c.lanes.giveBack(l)
	if response[0] == refused {
		return nil, errors.New(string(response[1:]))
	}
	err = replies.parse(response[1:])
	return replies, err
}

// CloseLanes releases their memory. It does nothing to the zero client.
func (c Client) CloseLanes() {
	if c.lanes != nil {
		c.lanes.close()
	}
}

// A Server answers Do by Batch.
type Server interface {
	OperatorsServer
	// Batch must not keep the calls. GiveBack, if not nil, is called once the replies have been written.
	Batch(context.Context, *Calls) (replies Replies, giveBack func(), err error)
}

func answer(ctx context.Context, server Server, calls *Calls, w *writer) error {
	replies, giveBack, err := server.Batch(ctx, calls)
	if giveBack != nil {
		defer giveBack()
	}
	if err != nil {
		return err
	}
	replies.write(w)
	return w.err
}

var spareCalls = sync.Pool{New: func() any { return new(Calls) }}

// Register adds the service to a gRPC server, which must use [Codec].
func Register(s *grpc.Server, server Server) {
	service := Operators_ServiceDesc
	service.Methods = slices.Clone(service.Methods)
	do := slices.IndexFunc(service.Methods, func(m grpc.MethodDesc) bool { return m.MethodName == "Do" })
	service.Methods[do].Handler = func(_ any, ctx context.Context, decode func(any) error, _ grpc.UnaryServerInterceptor) (any, error) { //nolint:revive // gRPC's order
		calls := spareCalls.Get().(*Calls)
		defer spareCalls.Put(calls)
		if err := decode(calls); err != nil {
			return nil, err
		}
		return marshal(func(w *writer) error { return answer(ctx, server, calls, w) })
	}
	s.RegisterService(&service, server)
}
