package plugins

import (
	"context"
	"net"
	"os"
	"path/filepath"
	"sync"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

// A server answers the host's calls from a set of operators.
type server struct {
	wire.UnimplementedOperatorsServer
	set   operators.Set
	lanes string // their address, or empty
	// restoreStderr undoes go-plugin's replacement of os.Stderr by a stream,
	// which loses what a plugin writes just before it exits. It sends os.Stdout
	// the same way.
	restoreStderr func()

	mu       sync.Mutex
	sessions map[uint64]lender
	opened   uint64
}

// A lender is the session of an [operators.Set].
type lender interface {
	operators.Session
	Lend(context.Context, []operators.Call) (replies []operators.Reply, giveBack func(), err error)
}

func newServer(set operators.Set) *server {
	stderr := os.Stderr
	return &server{set: set, restoreStderr: sync.OnceFunc(func() {
		os.Stdout, os.Stderr = stderr, stderr
		mergeStdout()
	}), sessions: make(map[uint64]lender)}
}

// openLanes offers them beside go-plugin's socket. A host does without them if that fails.
func (s *server) openLanes(socketDir string) (closeLanes func()) {
	if !wire.HasLanes || socketDir == "" {
		return func() {}
	}
	address := &net.UnixAddr{Net: "unix", Name: filepath.Join(socketDir, "plugin-lanes")}
	listener, err := net.ListenUnix("unix", address)
	if err != nil {
		return func() {}
	}
	s.lanes = address.Name
	go wire.ServeLanes(listener, s)
	return func() { _ = listener.Close() }
}

func (s *server) Describe(context.Context, *wire.DescribeRequest) (*wire.DescribeResponse, error) {
	s.restoreStderr() // a host calls this first or, after a restart, Open
	return &wire.DescribeResponse{Operators: wire.Map(s.set.Specs(), wire.FromSpec)}, nil
}

func (s *server) Open(ctx context.Context, req *wire.OpenRequest) (*wire.OpenResponse, error) {
	s.restoreStderr()
	session, err := s.set.Open(ctx, req.Problem.Value(), wire.Map(req.Choices, (*wire.Choice).Value))
	if err != nil {
		return nil, status.Error(codes.InvalidArgument, err.Error())
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.opened++
	s.sessions[s.opened] = session.(lender)
	return &wire.OpenResponse{Session: s.opened, Shortcuts: true, Lanes: s.lanes}, nil
}

func (s *server) Batch(ctx context.Context, req *wire.Calls) (wire.Replies, func(), error) {
	s.mu.Lock()
	session, ok := s.sessions[req.Session]
	s.mu.Unlock()
	if !ok {
		return nil, nil, status.Errorf(codes.NotFound, "session %d is not open", req.Session)
	}
	return session.Lend(ctx, req.Calls)
}

func (s *server) Close(_ context.Context, req *wire.CloseRequest) (*wire.CloseResponse, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	session, ok := s.sessions[req.Session]
	if !ok {
		return &wire.CloseResponse{}, nil
	}
	delete(s.sessions, req.Session)
	return &wire.CloseResponse{}, session.Close()
}
