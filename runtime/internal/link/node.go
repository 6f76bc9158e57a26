// Package link carries messages between machines over protoactor's remote package, and makes up for what
// that lacks: it notices a lost message and a silent peer, takes messages of any size, and lets in only
// its own kind of message, from its own version.
package link

import (
	"crypto/tls"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/asynkron/protoactor-go/remote"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

// actorName is that of the one actor that peers can reach.
const actorName = "link"

// A Node is this machine's end of all links. It is in at most one session at a time.
type Node struct {
	guard
	id      uint32 // tells it from an earlier node at the same address
	system  *actor.ActorSystem
	remote  *remote.Remote
	invited chan *Session

	mu        sync.Mutex
	session   *Session
	accepting bool
}

// Listen starts a node. Its peers must have the same version, and the same credentials if those are not nil.
// It replaces gRPC's logger, and so must come before any other use of gRPC.
func Listen(address string, credentials *tls.Config, version string) (n *Node, err error) {
	if err := CheckAddress(address, credentials != nil); err != nil {
		return nil, err
	}
	at := strings.LastIndex(address, ":")
	port, _ := strconv.Atoi(address[at+1:])
	n = &Node{guard: guard{credentials: credentials, version: version}, id: rand.Uint32(), invited: make(chan *Session, 1)}
	n.system = actor.NewActorSystem(actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) }))
	dialOptions := append(n.dialOptions(), grpc.WithChainStreamInterceptor(n.skipBacklog))
	config := remote.Configure(address[:at], port, remote.WithServerOptions(n.serverOptions()...), remote.WithDialOptions(dialOptions...),
		remote.WithEndpointWriterBatchSize(framesInBatch), remote.WithEndpointWriterQueueSize(64))
	config.MaxRetryCount = 1
	n.remote = remote.NewRemote(n.system, config)

	defer func() {
		if v := recover(); v != nil { // which is how Start says that it cannot listen
			n, err = nil, fmt.Errorf("%v", v)
		}
	}()
	n.remote.Start()
	own, err := n.system.Root.SpawnNamed(actor.PropsFromFunc(func(ctx actor.Context) {
		if data, ok := ctx.Message().(*wrapperspb.BytesValue); ok {
			n.receive(data.Value)
		}
	}), actorName)
	n.system.EventStream.Subscribe(func(event any) {
		if e, ok := event.(*remote.EndpointTerminatedEvent); ok {
			n.current().hangUp(e.Address)
		}
	})
	n.own.Store(own)
	return n, err
}

// Address returns the one that the node listens on.
func (n *Node) Address() string { return n.system.Address() }

// Close stops listening. A graceful shutdown could take ten seconds, and would deliver nothing more.
func (n *Node) Close() { n.remote.Shutdown(false) }

func (n *Node) current() *Session {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.session
}

// Invitations yields the sessions that other nodes open with this one, which refuses them until this is called.
func (n *Node) Invitations() <-chan *Session {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.accepting = true
	return n.invited
}

func (n *Node) send(to *actor.PID, f frame) { n.system.Root.Send(to, wrapperspb.Bytes(f.encode())) }

func (n *Node) receive(data []byte) {
	f, ok := decodeFrame(data)
	switch s := n.current(); {
	case !ok:
	case s != nil && f.session == s.id:
		s.receive(f)
	case f.kind == invite:
		n.consider(f)
	}
}

// consider answers an invitation. It lists the members' addresses, and its number is the invited one's index.
func (n *Node) consider(f frame) {
	members := strings.Fields(string(f.data))
	if f.number < 1 || f.number >= uint64(len(members)) {
		return
	}
	for _, address := range members {
		if CheckAddress(address, n.credentials != nil) != nil {
			return
		}
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	if !n.accepting || n.session != nil && n.session.ctx.Err() == nil || len(n.invited) > 0 {
		n.send(pidIn(f.session, members[0]), frame{session: f.session, from: uint32(f.number), kind: busy})
		return
	}
	if previous := n.session; previous != nil && opener(previous.id) != opener(f.session) {
		go previous.disconnect() // whose events take this lock
	}
	n.session = newSession(n, f.session, int(f.number), members)
	n.session.Watch(0)
	n.invited <- n.session
}
