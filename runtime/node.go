package runtime

import (
	"context"
	"crypto/tls"

	"github.com/vicinity-evo/vicinity/runtime/internal/link"
)

// A Node is this machine's end of the connections between hosts and the coordinator of a run. Each must be
// able to reach the others. A coordinator that listens on a wildcard address gives each host the one on the way to it.
type Node struct{ link *link.Node }

// ErrExposed is the error for an address beyond loopback without credentials.
var ErrExposed = link.ErrExposed

// CheckAddress returns an error unless an address is HOST:PORT, and is on loopback or has credentials.
func CheckAddress(address string, credentials bool) error {
	return link.CheckAddress(address, credentials)
}

// Listen starts a node, which should come before any plugin starts. It lets in only peers of the same version.
// Credentials are for mutual TLS, on both sides, and may be nil if all addresses are on loopback.
func Listen(address string, credentials *tls.Config, version string) (*Node, error) {
	n, err := link.Listen(address, credentials, version)
	if err != nil {
		return nil, err
	}
	return &Node{n}, nil
}

// Address returns the one that the node listens on.
func (n *Node) Address() string { return n.link.Address() }

// Check says why the host at an address cannot be used, if it cannot.
func (n *Node) Check(ctx context.Context, address string) error { return n.link.Probe(ctx, address) }

// Close stops listening.
func (n *Node) Close() { n.link.Close() }

// The kinds of message, each of which begins with its kind.
const (
	// From the coordinator to a host.
	assignKind = iota // the run, and the host's share of it
	startKind
	ackKind    // a generation has been taken
	recallKind // asks for the memories of a generation, and for any cells that have been kept

	// From a host to the coordinator.
	readyKind
	roundKind
	recalledKind
	failedKind // an error of the run, in place of the next round
	accuseKind // another host is lost

	// Between hosts.
	mailKind
)

func newMessage(kind int, values ...int) *encoder {
	e := new(encoder)
	e.int(kind)
	e.ints(values...)
	return e
}
