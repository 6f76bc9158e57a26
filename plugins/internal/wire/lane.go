package wire

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"net"
	"runtime"
	"sync"

	"google.golang.org/grpc/status"
)

// A lane takes one batch at a time to a plugin, and its replies back. Through gRPC a batch is copied five times more,
// and each process is woken some ten times for it.
//
// A lane is a connection to a Unix socket. Each end first sends the other a file of shared memory, which only the
// sender can write. A message is then put at the start of that memory, and announced by its length in 8 bytes, with
// the least first. One that does not fit follows its length on the connection. The host's messages are
// DoRequests. The plugin's are a byte, and then a DoResponse if that is 0, or else the text of an error.
type lane struct {
	conn    *net.UnixConn
	bell    io.ReadWriter // is conn, for lengths
	out, in []byte
	length  [8]byte
}

// laneSize is that of each end's memory, of which only the part that is used takes any.
const laneSize = 16 << 20

// The first byte of a plugin's message.
const (
	answered = iota
	refused
)

// writer returns one that writes straight to the shared memory, for as long as that has room.
func (l *lane) writer() *writer { return &writer{data: l.out[:0]} }

// send takes the data of the lane's writer.
func (l *lane) send(message []byte) error {
	binary.LittleEndian.PutUint64(l.length[:], uint64(len(message)))
	_, err := l.bell.Write(l.length[:])
	if err == nil && len(message) > laneSize {
		_, err = l.conn.Write(message)
	}
	return err
}

// receive returns the next message, which is valid until the next send.
func (l *lane) receive() ([]byte, error) {
	if _, err := io.ReadFull(l.bell, l.length[:]); err != nil {
		return nil, err
	}
	length := binary.LittleEndian.Uint64(l.length[:])
	switch {
	case length <= laneSize:
		return l.in[:length], nil
	case length > math.MaxInt32:
		return nil, errors.New("a batch or its replies take more than 2 GB")
	}
	message := make([]byte, length)
	_, err := io.ReadFull(l.conn, message)
	return message, err
}

// roundTrip sends a request and returns the response. The lane is of no more use after an error.
func (l *lane) roundTrip(ctx context.Context, request []byte) (response []byte, err error) {
	stop := context.AfterFunc(ctx, func() { _ = l.conn.Close() })
	if err = l.send(request); err == nil {
		response, err = l.receive()
	}
	if !stop() {
		return nil, ctx.Err()
	}
	return response, err
}

// ServeLanes answers the batches that come over the lanes of a listener, until that is closed.
func ServeLanes(listener *net.UnixListener, server Server) {
	for {
		conn, err := listener.AcceptUnix()
		if err != nil {
			_ = listener.Close() // so that the host takes to gRPC, and does not wait
			return
		}
		go func() {
			if l, err := openLane(conn); err == nil {
				defer l.close()
				l.serve(server)
			}
		}()
	}
}

// serve returns once the host has closed the lane.
func (l *lane) serve(server Server) {
	var calls Calls
	for {
		request, err := l.receive()
		if err != nil {
			return
		}
		runtime.Gosched() // which has another thread look out for other lanes' batches while this one works
		w := l.writer()
		w.data = append(w.data, answered)
		if err = calls.parse(request); err == nil {
			err = answer(context.Background(), server, &calls, w)
		}
		if err != nil {
			w.data = append(append(l.out[:0], refused), status.Convert(err).Message()...)
		}
		if l.send(w.data) != nil {
			return
		}
	}
}

// Lanes are those of a host to one process.
type lanes struct {
	mu      sync.Mutex
	address string // empty unless the plugin offers lanes, and they work
	idle    []*lane
	closed  bool
}

func (ls *lanes) offer(address string) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if !ls.closed {
		ls.address = address
	}
}

// take returns a lane for one round trip, or nil if none can be had.
func (ls *lanes) take(ctx context.Context) *lane {
	ls.mu.Lock()
	address, n := ls.address, len(ls.idle)
	if n > 0 {
		defer ls.mu.Unlock()
		l := ls.idle[n-1]
		ls.idle = ls.idle[:n-1]
		return l
	}
	ls.mu.Unlock()
	if address == "" {
		return nil
	}
	l, err := dialLane(ctx, address)
	if err != nil && ctx.Err() == nil {
		ls.offer("")
	}
	return l
}

func dialLane(ctx context.Context, address string) (*lane, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "unix", address)
	if err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	return openLane(conn.(*net.UnixConn))
}

func (ls *lanes) giveBack(l *lane) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.closed {
		l.close()
		return
	}
	ls.idle = append(ls.idle, l)
}

func (ls *lanes) close() {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	for _, l := range ls.idle {
		l.close()
	}
	ls.address, ls.idle, ls.closed = "", nil, true
}
