package link

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/asynkron/protoactor-go/remote"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
)

// A guard stands between peers and protoactor. That would let anyone message or stop any actor, and panics
// on a message of an unknown type and on each of its unary calls.
type guard struct {
	credentials *tls.Config
	version     string
	own         atomic.Pointer[actor.PID] // nil until the actor has been spawned
}

const (
	versionKey = "vicinity-version"
	frameType  = "google.protobuf.BytesValue"
	// ready is how a node refuses a unary call from a peer that it would otherwise let in.
	ready = "vicinity: ready"
)

func (g *guard) transport() credentials.TransportCredentials {
	if g.credentials == nil {
		return insecure.NewCredentials()
	}
	return credentials.NewTLS(g.credentials)
}

func (g *guard) dialOptions() []grpc.DialOption {
	return []grpc.DialOption{
		grpc.WithTransportCredentials(g.transport()), grpc.WithNoProxy(), grpc.WithDisableServiceConfig(),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 10 * time.Second, Timeout: 10 * time.Second}),
		grpc.WithStreamInterceptor(func(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, opts ...grpc.CallOption) (grpc.ClientStream, error) {
			stream, err := open(metadata.AppendToOutgoingContext(ctx, versionKey, g.version), desc, conn, method, opts...)
			if err != nil {
				_ = conn.Close() // protoactor would leave it trying for ever
			}
			return stream, err
		}),
	}
}

func (g *guard) serverOptions() []grpc.ServerOption {
	return []grpc.ServerOption{
		grpc.Creds(g.transport()), grpc.MaxRecvMsgSize(mostBytes), grpc.ConnectionTimeout(10 * time.Second),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: 5 * time.Second}),
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: time.Minute}),
		grpc.UnaryInterceptor(func(ctx context.Context, _ any, _ *grpc.UnaryServerInfo, _ grpc.UnaryHandler) (any, error) {
			if err := g.admit(ctx); err != nil {
				return nil, err
			}
			return nil, status.Error(codes.Unimplemented, ready)
		}),
		grpc.StreamInterceptor(func(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handle grpc.StreamHandler) (err error) {
			if err := g.admit(stream.Context()); err != nil {
				return err
			}
			defer func() {
				if v := recover(); v != nil {
					err = status.Errorf(codes.Internal, "%v", v)
				}
			}()
			return handle(server, &guardedStream{stream, g.own.Load()})
		}),
	}
}

func (g *guard) admit(ctx context.Context) error {
	if g.own.Load() == nil {
		return status.Error(codes.Unavailable, "it is starting")
	}
	if theirs := metadata.ValueFromIncomingContext(ctx, versionKey); !slices.Equal(theirs, []string{g.version}) {
		return status.Errorf(codes.FailedPrecondition, "it runs version %s, not %.80s; install the same build on every machine", g.version, strings.Join(theirs, " "))
	}
	return nil
}

// A guardedStream ends at anything but a greeting, or frames for the node's own actor.
type guardedStream struct {
	grpc.ServerStream
	own *actor.PID
}

var errUnknown = status.Error(codes.InvalidArgument, "the message is of an unknown kind")

func (s *guardedStream) RecvMsg(message any) error {
	if err := s.ServerStream.RecvMsg(message); err != nil {
		return err
	}
	m, _ := message.(*remote.RemoteMessage)
	batch := m.GetMessageBatch()
	switch {
	case m.GetConnectRequest().GetServerConnection() != nil:
		return nil
	case batch == nil || !slices.Equal(batch.TypeNames, []string{frameType}) || len(batch.Targets) != 1 || batch.Targets[0].GetId() != actorName:
		return errUnknown
	}
	for _, e := range batch.Envelopes {
		if e.GetTypeId()|e.GetTarget()|e.GetSender()|e.GetSerializerId() != 0 || e.GetTargetRequestId() != 0 || e.GetMessageHeader() != nil {
			return errUnknown
		}
	}
	// Under any other spelling of this node's address, protoactor would pass the frames on.
	batch.Targets[0] = s.own
	return nil
}

// Probe says why a node would not let this one in, if it would not.
func (n *Node) Probe(ctx context.Context, address string) error {
	if err := CheckAddress(address, n.credentials != nil); err != nil {
		return err
	}
	conn, err := grpc.NewClient("passthrough:///"+address, n.dialOptions()...)
	if err != nil {
		return err
	}
	defer conn.Close()
	ctx, cancel := context.WithTimeout(metadata.AppendToOutgoingContext(ctx, versionKey, n.version), patience/2)
	defer cancel()
	_, err = remote.NewRemotingClient(conn).ListProcesses(ctx, new(remote.ListProcessesRequest))
	switch s := status.Convert(err); {
	case s.Message() == ready:
		return nil
	case s.Code() == codes.FailedPrecondition:
		return errors.New(s.Message())
	case s.Code() == codes.DeadlineExceeded:
		return errors.New("it does not answer")
	case strings.Contains(s.Message(), "Error while dialing"):
		return fmt.Errorf("it cannot be reached (%s)", strings.Trim(s.Message()[strings.LastIndex(s.Message(), ": ")+2:], `"`))
	default:
		return fmt.Errorf("it has other credentials, or is no host (%s)", s.Message())
	}
}
