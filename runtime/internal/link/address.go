package link

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"

	"github.com/asynkron/protoactor-go/actor"
)

// ErrExposed is the error for an address beyond loopback without credentials.
var ErrExposed = errors.New("an address other than loopback needs credentials")

// CheckAddress returns an error unless an address is HOST:PORT, and is on loopback or has credentials.
func CheckAddress(address string, credentials bool) error {
	host, port, err := net.SplitHostPort(address)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return fmt.Errorf("%q is not HOST:PORT, such as 127.0.0.1:7946", address)
	}
	if ip, err := netip.ParseAddr(host); !credentials && host != "localhost" && (err != nil || !ip.IsLoopback()) {
		return fmt.Errorf("%s: %w", address, ErrExposed)
	}
	return nil
}

// addressFor returns the one at which a peer can reach this node. If that listens on all of the machine's
// addresses, it is the one on the way to the peer.
func (n *Node) addressFor(peer string) string {
	own, err := netip.ParseAddrPort(n.Address())
	if err != nil || !own.Addr().IsUnspecified() {
		return n.Address()
	}
	route, err := net.Dial("udp", peer) // which sends nothing, but has the system choose the interface
	if err != nil {
		return n.Address() // no invitation can get there either
	}
	defer route.Close()
	host, _, _ := net.SplitHostPort(route.LocalAddr().String())
	return net.JoinHostPort(host, strconv.Itoa(int(own.Port())))
}

// opener returns the id of the node that has opened a session, which is the high half of the session's.
func opener(session uint64) uint32 { return uint32(session >> 32) }

// pidIn returns the PID under which a session reaches the node at an address.
//
// Protoactor keeps one connection for each spelling of an address. For seconds after a node has left, it loses
// what is sent there, and then reports that to whoever has the address by then. So the sessions of each
// opener have a spelling of their own, in a part of the target that gRPC ignores.
func pidIn(session uint64, address string) *actor.PID {
	return actor.NewPID(fmt.Sprintf("passthrough://%x/%s", opener(session), address), actorName)
}
