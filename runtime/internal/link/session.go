package link

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/asynkron/protoactor-go/remote"
)

// Members that watch each other send a frame at every pulse, and give up after so much silence.
const pulse, patience = 500 * time.Millisecond, 6 * time.Second

// A Session is some nodes that work together. Member 0 has opened it. Between two members, every message
// arrives once and in order, or else the session ends with a [*PeerError].
type Session struct {
	node   *Node
	id     uint64
	self   int
	peers  []*peer
	ctx    context.Context
	cancel context.CancelCauseFunc

	mu      sync.Mutex
	queue   []Message
	arrived chan struct{}
}

type peer struct {
	address string
	pid     *actor.PID

	sending     sync.Mutex
	sent, bytes uint64

	// These belong to the session's lock.
	received uint64
	parts    [][]byte
	silence  int // in pulses, so that time for which this process did not run does not count
	watched  bool
}

// A Message is from another member.
type Message struct {
	From int
	Data []byte
}

// A PeerError is the end of a session for which a member is to blame.
type PeerError struct {
	Member int
	Err    error
}

func (e *PeerError) Error() string { return e.Err.Error() }

func (e *PeerError) Unwrap() error { return e.Err }

// These are why a member may end a session.
var (
	ErrBusy   = errors.New("it is busy with another run")
	ErrClosed = errors.New("it has left")
)

func newSession(n *Node, id uint64, self int, members []string) *Session {
	s := &Session{node: n, id: id, self: self, arrived: make(chan struct{}, 1)}
	for _, address := range members {
		s.peers = append(s.peers, &peer{address: address, pid: pidIn(id, address)})
	}
	s.ctx, s.cancel = context.WithCancelCause(context.Background())
	go s.beat()
	return s
}

// Open invites other nodes to a session, as members 1 and up, and watches them. They must be able to reach
// this one at the address that it listens on, or for a wildcard at the one on the way to them.
func (n *Node) Open(others []string) *Session {
	id := uint64(n.id)<<32 | uint64(rand.Uint32())
	s := newSession(n, id, 0, append([]string{n.Address()}, others...))
	n.mu.Lock()
	n.session = s
	n.mu.Unlock()
	for i := 1; i < len(s.peers); i++ {
		members := n.addressFor(s.Address(i)) + " " + strings.Join(others, " ")
		n.send(s.peers[i].pid, frame{session: s.id, number: uint64(i), kind: invite, data: []byte(members)})
		s.Watch(i)
	}
	return s
}

// Members returns their number.
func (s *Session) Members() int { return len(s.peers) }

// Address returns that of a member.
func (s *Session) Address(member int) string { return s.peers[member].address }

// Context ends with the session, and its cause says why.
func (s *Session) Context() context.Context { return s.ctx }

// Watch ends the session if a member falls silent. That one must have joined, and must watch this one too.
func (s *Session) Watch(member int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers[member].watched = true
}

func (s *Session) beat() {
	ticker := time.NewTicker(pulse)
	defer ticker.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-ticker.C:
		}
		for i, p := range s.peers {
			s.mu.Lock()
			if p.watched {
				p.silence++
			}
			watched, silence := p.watched, time.Duration(p.silence)*pulse
			s.mu.Unlock()
			if silence > patience {
				s.cancel(&PeerError{i, fmt.Errorf("it has been silent for %v", patience)})
			} else if watched {
				s.send(p, heartbeat, nil) // whose number also shows that a last message was lost
			}
		}
	}
}

// Send sends a member a message of any size. It does not wait, so the caller must bound what is under way.
func (s *Session) Send(member int, data []byte) { s.send(s.peers[member], last, data) }

func (s *Session) send(p *peer, kind byte, data []byte) {
	p.sending.Lock()
	defer p.sending.Unlock()
	for len(data) > frameSize {
		s.sendFrame(p, part, data[:frameSize])
		data = data[frameSize:]
	}
	s.sendFrame(p, kind, data)
}

// sendFrame needs the peer's lock.
func (s *Session) sendFrame(p *peer, kind byte, data []byte) {
	s.node.send(p.pid, frame{session: s.id, from: uint32(s.self), number: p.sent, kind: kind, data: data})
	p.sent++
	p.bytes += uint64(headerSize + len(data))
}

// Sent returns the bytes that have been sent to a member.
func (s *Session) Sent(member int) uint64 {
	p := s.peers[member]
	p.sending.Lock()
	defer p.sending.Unlock()
	return p.bytes
}

func (s *Session) receive(f frame) {
	if int(f.from) >= len(s.peers) {
		return
	}
	from, p := int(f.from), s.peers[f.from]
	s.mu.Lock()
	defer s.mu.Unlock()
	p.silence = 0
	switch {
	case f.kind == busy:
		s.cancel(&PeerError{from, ErrBusy})
	case f.kind == goodbye:
		s.cancel(&PeerError{from, ErrClosed})
	case f.number != p.received:
		s.cancel(&PeerError{from, errors.New("a message from it was lost")})
	case s.ctx.Err() != nil:
	case f.kind == part:
		p.parts = append(p.parts, f.data)
	case f.kind == last:
		if p.parts != nil {
			f.data = slices.Concat(append(p.parts, f.data)...)
			p.parts = nil
		}
		s.queue = append(s.queue, Message{from, f.data})
		select {
		case s.arrived <- struct{}{}:
		default:
		}
	}
	p.received++
}

// Receive returns the next message from any member. It fails once ctx has ended, or once the session has
// and no message is left.
func (s *Session) Receive(ctx context.Context) (Message, error) {
	for {
		ended := context.Cause(s.ctx)
		s.mu.Lock()
		if len(s.queue) > 0 {
			m := s.queue[0]
			s.queue[0] = Message{}
			s.queue = s.queue[1:]
			s.mu.Unlock()
			return m, nil
		}
		s.mu.Unlock()
		if ended != nil {
			return Message{}, ended
		}
		select {
		case <-s.arrived:
		case <-s.ctx.Done():
		case <-ctx.Done():
			return Message{}, context.Cause(ctx)
		}
	}
}

// hangUp ends a session, which may be nil, if it watches the member that protoactor has under an address.
func (s *Session) hangUp(address string) {
	if s == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.IndexFunc(s.peers, func(p *peer) bool { return p.watched && p.pid.Address == address }); i >= 0 {
		s.cancel(&PeerError{i, errors.New("the connection to it broke")})
	}
}

// disconnect closes the connections to the members but the first, which no other opener's session uses.
// That to the first closes when it leaves.
func (s *Session) disconnect() {
	for _, p := range s.peers[1:] {
		s.node.system.EventStream.Publish(&remote.EndpointTerminatedEvent{Address: p.pid.Address})
	}
}

// Close ends the session. Member 0 tells all others, and they tell only it.
func (s *Session) Close() {
	s.cancel(&PeerError{s.self, ErrClosed})
	for i, p := range s.peers {
		if (i == 0) != (s.self == 0) {
			s.send(p, goodbye, nil)
		}
	}
}
