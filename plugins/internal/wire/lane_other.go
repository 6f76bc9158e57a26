//go:build !linux

package wire

import (
	"errors"
	"net"
)

// HasLanes says whether this system has the shared memory for them.
const HasLanes = false

func openLane(conn *net.UnixConn) (*lane, error) {
	return nil, errors.Join(errors.ErrUnsupported, conn.Close())
}

func (*lane) close() {}
