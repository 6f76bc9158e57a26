package link

import (
	"bytes"
	"crypto/tls"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/asynkron/protoactor-go/remote"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/system/credentials"
)

func secret(t *testing.T) *tls.Config {
	path := filepath.Join(t.TempDir(), "secret")
	if err := credentials.Create(path); err != nil {
		t.Fatal(err)
	}
	c, err := credentials.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// All nodes start first, because each start replaces gRPC's logger.
func TestLinks(t *testing.T) {
	if testenv.Race {
		t.Skip("protoactor replaces gRPC's logger without a lock, which races when one process has several nodes")
	}
	ours := secret(t)
	listen := func(c *tls.Config, version string) *Node {
		n, err := Listen("127.0.0.1:0", c, version)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(n.Close)
		return n
	}
	// This one trusts the host, but has nothing to show for itself.
	anonymous := ours.Clone()
	anonymous.Certificates = secret(t).Certificates
	host, caller, rival := listen(ours, "1"), listen(ours, "1"), listen(ours, "1")
	strangers := map[*Node]string{
		listen(ours, "2"): "it runs version 1, not 2", listen(nil, "1"): "other credentials", listen(secret(t), "1"): "other credentials",
		listen(anonymous, "1"): "other credentials",
	}
	invitations := host.Invitations()

	t.Run("strangers are refused", func(t *testing.T) {
		for n, want := range strangers {
			if err := n.Probe(t.Context(), host.Address()); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
			if err := send(t, n, host, new(remote.MessageBatch)); status.Code(err) == codes.InvalidArgument || err == nil {
				t.Errorf("a stranger's stream is read: %v", err)
			}
		}
	})

	t.Run("unknown messages are refused", func(t *testing.T) {
		own, one := []*actor.PID{actor.NewPID(host.Address(), actorName)}, []*remote.MessageEnvelope{{}}
		for _, batch := range []*remote.MessageBatch{
			{TypeNames: []string{"newer.Type"}, Targets: own, Envelopes: one},
			{TypeNames: []string{"actor.Stop"}, Targets: own, Envelopes: one},
			{TypeNames: []string{frameType}, Targets: []*actor.PID{actor.NewPID(host.Address(), "activator")}, Envelopes: one},
			{TypeNames: []string{frameType}, Targets: own, Envelopes: []*remote.MessageEnvelope{{Target: 9}}},
		} {
			if err := send(t, caller, host, batch); status.Code(err) != codes.InvalidArgument {
				t.Errorf("%v: got %v", batch, err)
			}
		}
	})

	t.Run("a session", func(t *testing.T) {
		opened := caller.Open([]string{strings.Replace(host.Address(), "127.0.0.1", "localhost", 1)})
		defer opened.Close()
		joined := <-invitations
		defer joined.Close()
		large := bytes.Repeat([]byte("0123456"), 3<<20)
		opened.Send(1, large)
		if m, err := joined.Receive(t.Context()); err != nil || !bytes.Equal(m.Data, large) {
			t.Errorf("got %d of %d bytes, %v", len(m.Data), len(large), err)
		}

		second := rival.Open([]string{host.Address()})
		defer second.Close()
		if _, err := second.Receive(t.Context()); !errors.Is(err, ErrBusy) {
			t.Errorf("a second session gets %v", err)
		}

		// A frame that is counted and never sent is one that was lost. Only a heartbeat follows it.
		joined.peers[0].sending.Lock()
		joined.peers[0].sent++
		joined.peers[0].sending.Unlock()
		if _, err := opened.Receive(t.Context()); err == nil || !strings.Contains(err.Error(), "was lost") {
			t.Errorf("got %v", err)
		}
	})
}

// send sends a batch as a node would, and returns how the stream ends.
func send(t *testing.T, from, to *Node, batch *remote.MessageBatch) error {
	conn, err := grpc.NewClient(to.Address(), from.dialOptions()...)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	stream, err := remote.NewRemotingClient(conn).Receive(t.Context())
	if err == nil {
		_ = stream.Send(&remote.RemoteMessage{MessageType: &remote.RemoteMessage_MessageBatch{MessageBatch: batch}})
		_, err = stream.Recv()
	}
	return err
}

func TestOnlyLoopbackIsOpenWithoutCredentials(t *testing.T) {
	for address, exposed := range map[string]bool{"127.0.0.9:1": false, "[::1]:1": false, "localhost:1": false, ":1": true, "0.0.0.0:1": true, "example.com:1": true} {
		if err := CheckAddress(address, false); errors.Is(err, ErrExposed) != exposed || CheckAddress(address, true) != nil {
			t.Errorf("%s: got %v", address, err)
		}
	}
}
