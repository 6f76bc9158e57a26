package plugins

import (
	"context"
	"fmt"
	"math"
	"net"
	"os"
	"os/signal"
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
// the first line there is the handshake. What is printed after that reaches the
// user under the plugin's name.
//
// With VICINITY_PLUGIN=debug in its environment, as under a debugger, the process
// needs no host. It prints the flag with which runs attach to it.
func Serve(ops ...operators.Operator) {
	switch os.Getenv(wire.Handshake.MagicCookieKey) {
	case wire.Handshake.MagicCookieValue:
		serveHost(ops)
	case "debug":
		if err := debug(ops); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	default:
		fmt.Fprintf(os.Stderr, "This program is a Vicinity plugin. Load it with --plugin %s\nIt offers:\n", os.Args[0])
		for _, spec := range operators.Set(ops).Specs() {
			fmt.Fprintf(os.Stderr, "  %s (%s)  %s\n", spec.Name, spec.Kind, spec.Doc)
		}
		fmt.Fprintln(os.Stderr, "To run it under a debugger, set VICINITY_PLUGIN=debug.")
		os.Exit(2)
	}
}

func serveHost(ops operators.Set) {
	go exitWithHost()
	// A plugin keeps little, so Go would collect after every few batches. This is never touched, and takes no memory itself.
	ballast := make([]byte, 16<<20)
	s := newServer(ops)
	closeLanes := s.openLanes(os.Getenv(plugin.EnvUnixSocketDir))
	defer closeLanes()
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig:  wire.Handshake,
		VersionedPlugins: wire.Plugins(s),
		Logger:           hclog.New(&hclog.LoggerOptions{Level: hclog.Error}),
		GRPCServer:       newGRPCServer,
	})
	runtime.KeepAlive(ballast)
}

func newGRPCServer(opts []grpc.ServerOption) *grpc.Server {
	return grpc.NewServer(append(opts,
		grpc.MaxRecvMsgSize(math.MaxInt32), // problems and batches can pass the default of 4 MiB
		grpc.ForceServerCodecV2(wire.Codec), grpc.ReadBufferSize(wire.Buffer), grpc.WriteBufferSize(wire.Buffer),
		grpc.StaticStreamWindowSize(wire.Window),
		grpc.StaticConnWindowSize(wire.Window),
		grpc.NumStreamWorkers(uint32(runtime.GOMAXPROCS(0))), // so that stacks need not grow anew for each batch
	)...)
}

// debug serves any number of hosts in turn, until it is interrupted.
func debug(ops operators.Set) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	dir, err := wire.SocketDir()
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	listener, err := net.Listen("unix", filepath.Join(dir, "plugin"))
	if err != nil {
		return err
	}
	s := newGRPCServer(nil)
	wire.Register(s, newServer(ops))
	context.AfterFunc(ctx, s.Stop)
	fmt.Printf("Waiting for runs with --attach %s\n", listener.Addr())
	return s.Serve(listener)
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
