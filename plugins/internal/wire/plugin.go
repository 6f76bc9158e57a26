// Package wire is the contract that both sides of the plugin boundary import:
// the handshake, the generated gRPC code, and the conversions between its
// messages and the types of package operators.
package wire

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"runtime"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

// Version is the version of the protocol in plugin.proto.
const Version = 1

// Name is the key of the only service in a plugin set.
const Name = "operators"

// Window is the size of gRPC's flow-control windows. Left to itself, gRPC tunes
// them with a ping beside each batch, which a local socket does not need.
const Window = 16 << 20

// Buffer is the most that is read or written at once. With gRPC's 32 KB a batch takes many system calls.
const Buffer = 512 << 10

// HostEnv names the environment variable that holds the host's process id.
const HostEnv = "VICINITY_HOST_PID"

// Handshake lets a plugin tell a host from a user who starts it by hand. It
// is not a security measure.
var Handshake = plugin.HandshakeConfig{MagicCookieKey: "VICINITY_PLUGIN", MagicCookieValue: "operators"}

// Plugins returns the protocol versions that this build speaks. A host passes
// a nil server.
func Plugins(server Server) map[int]plugin.PluginSet {
	return map[int]plugin.PluginSet{Version: {Name: grpcPlugin{server: server}}}
}

type grpcPlugin struct {
	plugin.NetRPCUnsupportedPlugin
	server Server
}

func (p grpcPlugin) GRPCServer(_ *plugin.GRPCBroker, s *grpc.Server) error {
	Register(s, p.server)
	return nil
}

func (grpcPlugin) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return NewClient(conn), nil
}

// A socket's address holds about 100 bytes, and passes through the handshake and a URI.
var plainPath = regexp.MustCompile(`^[\w./+-]{1,60}$`)

// SocketDir makes a folder that only this user can enter, with a path that suits a socket.
func SocketDir() (string, error) {
	parent, err := filepath.Abs(os.TempDir())
	if err != nil || !plainPath.MatchString(parent) && runtime.GOOS != "windows" {
		parent = "/tmp"
	}
	return os.MkdirTemp(parent, "vicinity-")
}
