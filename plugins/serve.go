package plugins

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

// Serve offers the operators to the host that started this process, and
// returns when the host has finished with them. The process exits if no host
// started it, or if the host dies.
//
// Nothing may be written to standard output before Serve is called, because
// the first line there is the handshake.
func Serve(ops ...operators.Operator) {
	if os.Getenv(wire.Handshake.MagicCookieKey) != wire.Handshake.MagicCookieValue {
		fmt.Fprintf(os.Stderr, "This program is a Vicinity plugin. Load it with --plugin %s\nIt offers:\n", os.Args[0])
		for _, spec := range operators.Set(ops).Specs() {
			fmt.Fprintf(os.Stderr, "  %s (%s)  %s\n", spec.Name, spec.Kind, spec.Doc)
		}
		os.Exit(2)
	}
	go exitWithHost()
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig:  wire.Handshake,
		VersionedPlugins: wire.Plugins(newServer(ops)),
		Logger:           hclog.New(&hclog.LoggerOptions{Level: hclog.Error}),
		GRPCServer: func(opts []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(opts,
				grpc.MaxRecvMsgSize(math.MaxInt32), // problems and batches can pass the default of 4 MiB
				grpc.StaticStreamWindowSize(wire.Window),
				grpc.StaticConnWindowSize(wire.Window),
				grpc.NumStreamWorkers(uint32(runtime.GOMAXPROCS(0))), // so that stacks need not grow anew for each batch
			)...)
		},
	})
}

// exitWithHost cleans up after a host that was killed before it could.
func exitWithHost() {
	pid, err := strconv.Atoi(os.Getenv(wire.HostEnv))
	if err != nil {
		return
	}
	awaitExit(pid)
	if dir := os.Getenv(plugin.EnvUnixSocketDir); dir != "" {
		sockets, _ := filepath.Glob(filepath.Join(dir, "plugin*"))
		for _, path := range append(sockets, dir) {
			_ = os.Remove(path) // nobody is left to tell
		}
	}
	os.Exit(1)
}

// awaitExit returns when the host's process has ended.
func awaitExit(pid int) {
	host, err := os.FindProcess(pid)
	if err != nil {
		return
	}
	if runtime.GOOS == "windows" {
		_, _ = host.Wait() // only Windows can wait for a process that is not a child
		return
	}
	// A dead host still takes signals until it is reaped, but its children
	// get a new parent at once.
	for parent := os.Getppid(); os.Getppid() == parent && host.Signal(syscall.Signal(0)) == nil; {
		time.Sleep(200 * time.Millisecond)
	}
}
