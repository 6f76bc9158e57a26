package link

import (
	"context"
	"slices"

	"github.com/asynkron/protoactor-go/remote"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/encoding/protowire"
)

// skipBacklog is an interceptor that leaves out what is still queued for an earlier session. On a slow link
// the present one would wait behind that, and seem silent.
func (n *Node) skipBacklog(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, opts ...grpc.CallOption) (grpc.ClientStream, error) {
	stream, err := open(ctx, desc, conn, method, opts...)
	if err != nil {
		return nil, err
	}
	return skippingStream{stream, n}, nil
}

type skippingStream struct {
	grpc.ClientStream
	node *Node
}

func (s skippingStream) SendMsg(message any) error {
	m, _ := message.(*remote.RemoteMessage)
	if batch := m.GetMessageBatch(); batch != nil {
		batch.Envelopes = slices.DeleteFunc(batch.Envelopes, s.isStale)
		if len(batch.Envelopes) == 0 {
			return nil
		}
	}
	return s.ClientStream.SendMsg(message)
}

func (s skippingStream) isStale(e *remote.MessageEnvelope) bool {
	// The envelope has a message of one field. Unmarshalling that would copy it.
	_, _, tag := protowire.ConsumeTag(e.MessageData)
	data, _ := protowire.ConsumeBytes(e.MessageData[max(tag, 0):])
	f, ok := decodeFrame(data)
	current := s.node.current()
	return ok && (f.kind == part || f.kind == last) && current != nil && f.session != current.id
}
