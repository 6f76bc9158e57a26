package runtime_test

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A countingHost runs the simulation, and counts the messages that its cells send and receive.
type countingHost struct{ sent, received atomic.Int64 }

func (*countingHost) Printf(string, ...any) {}

func (h *countingHost) Open(context.Context, []byte) (runtime.Config, func(error) error, error) {
	cfg := simulation()
	cfg.Actors.Sender = []actor.SenderMiddleware{func(next actor.SenderFunc) actor.SenderFunc {
		return func(c actor.SenderContext, to *actor.PID, envelope *actor.MessageEnvelope) {
			h.sent.Add(1)
			next(c, to, envelope)
		}
	}}
	cfg.Actors.Receiver = []actor.ReceiverMiddleware{func(next actor.ReceiverFunc) actor.ReceiverFunc {
		return func(c actor.ReceiverContext, envelope *actor.MessageEnvelope) {
			if _, ok := envelope.Message.(*agents.Message); ok {
				h.received.Add(1)
			}
			next(c, envelope)
		}
	}}
	return cfg, func(err error) error { return err }, nil
}

func TestStatesAndMiddlewareOnHosts(t *testing.T) {
	if testenv.Race {
		t.Skip("each node that starts replaces gRPC's logger, which is not safe beside another in one process")
	}
	nodes := make([]*runtime.Node, 3)
	for i := range nodes {
		var err error
		if nodes[i], err = runtime.Listen("127.0.0.1:0", nil, "test"); err != nil {
			t.Fatal(err)
		}
		defer nodes[i].Close()
	}
	ctx, stop := context.WithCancel(t.Context())
	var serving sync.WaitGroup
	defer serving.Wait()
	defer stop()

	host, cfg := new(countingHost), simulation()
	want := mustRun(t, cfg).Digest()
	cfg.Hosts = &runtime.Hosts{Node: nodes[0]}
	for _, node := range nodes[1:] {
		ready := make(chan struct{})
		serving.Go(func() { node.Serve(ctx, host, func() { close(ready) }) })
		<-ready
		cfg.Hosts.Addresses = append(cfg.Hosts.Addresses, node.Address())
	}
	if mustRun(t, cfg).Digest() != want {
		t.Error("the run on hosts differs")
	}
	const messages = 8 * 2 * 24 * 24 * 8 // generations, exchanges, cells and links
	if sent, received := host.sent.Load(), host.received.Load(); sent != messages || received != messages {
		t.Errorf("%d messages were seen being sent, and %d being received, of %d", sent, received, messages)
	}
}
