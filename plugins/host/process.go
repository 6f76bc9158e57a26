package host

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

const (
	startTimeout = 20 * time.Second // for the handshake, and again for the description
	grace        = time.Second      // for a plugin to do as it is asked when a run ends
)

// flowControl sizes the buffers and the windows of a connection for whole batches.
var flowControl = []grpc.DialOption{
	grpc.WithReadBufferSize(wire.Buffer), grpc.WithWriteBufferSize(wire.Buffer),
	grpc.WithStaticStreamWindowSize(wire.Window), grpc.WithStaticConnWindowSize(wire.Window),
}

// At any level but Off, which the null logger does not have, go-plugin parses a plugin's error output
// as its own JSON, and panics on other programs'.
var silent = hclog.New(&hclog.LoggerOptions{Level: hclog.Off, Output: io.Discard})

// inherited are the settings that this process may have from another host of go-plugin. They would make
// a plugin expect what this host does not do. Go-plugin itself replaces the rest.
var inherited = []string{"PLUGIN_MULTIPLEX_GRPC", "PLUGIN_CLIENT_CERT", plugin.EnvUnixSocketGroup}

// environment returns that of a plugin. Of two values for a name, the later counts.
func environment(socketDir string) []string {
	env := []string{"PYTHONHASHSEED=0"} // or the order of a Python set differs from one process to the next
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); !slices.Contains(inherited, name) {
			env = append(env, variable)
		}
	}
	return append(env, plugin.EnvUnixSocketDir+"="+socketDir, wire.HostEnv+"="+strconv.Itoa(os.Getpid()))
}

// A process is one life of a plugin.
type process struct {
	rpc    wire.Client
	output *output
	// lost is set once it has died or hung, and hung first if it was the latter.
	lost, hung atomic.Bool

	kill func() // ends it at once, without waiting
	// end asks it to exit, kills it after a second, and waits until it has gone. It may
	// be called more than once. It returns how the process ended.
	end func() string
}

// launch starts a program and connects to it. The context limits only that.
func launch(ctx context.Context, path string, opts Options) (*process, error) {
	dir, err := wire.SocketDir()
	if err != nil {
		return nil, fmt.Errorf("making a folder for its socket: %w; set TMPDIR to one that you can write to", err)
	}
	alive, kill := context.WithCancel(context.WithoutCancel(ctx))
	cmd := exec.CommandContext(alive, path, opts.Args...)
	cmd.Env = environment(dir)
	endGroup := confine(cmd, dir)
	p := &process{output: &output{log: opts.Log}, kill: kill}
	client := plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake,
		VersionedPlugins: wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		Cmd:              cmd,
		GRPCDialOptions:  flowControl,
		SkipHostEnv:      true, // or the host's environment overrides cmd.Env
		StartTimeout:     startTimeout,
		Logger:           silent,
		Stderr:           p.output,
		SyncStderr:       p.output,
		SyncStdout:       p.output,
	})
	p.end = sync.OnceValue(func() string {
		// The connection breaks before a crash has been reported in full.
		for deadline := time.Now().Add(grace); p.lost.Load() && !client.Exited() && time.Now().Before(deadline); {
			time.Sleep(2 * time.Millisecond)
		}
		// Go-plugin asks first, and waits for the answer for ever. It then waits for the
		// plugin's output to close, which a child may hold open.
		endGroup := sync.OnceFunc(endGroup)
		force := time.AfterFunc(grace, func() { kill(); endGroup() })
		client.Kill()
		force.Stop()
		kill()
		endGroup()
		p.rpc.CloseLanes()
		_ = os.RemoveAll(dir) // an empty temporary folder does no harm
		if p.hung.Load() {
			return "a time-out"
		}
		return cmd.ProcessState.String()
	})

	// Go-plugin cannot cancel a start, but notices when the process dies.
	defer context.AfterFunc(ctx, kill)()
	if p.rpc, err = connect(client); err != nil {
		kill()
		p.end()
		return nil, fmt.Errorf("%w%s", err, p.output.quote())
	}
	return p, nil
}

func connect(client *plugin.Client) (_ wire.Client, err error) {
	defer func() {
		// Go-plugin panics on a handshake that offers a certificate.
		if v := recover(); v != nil {
			err = fmt.Errorf("its handshake cannot be used: %v", v)
		}
	}()
	conn, err := client.Client()
	if err != nil {
		// The rest of go-plugin's message is guesses at the cause.
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return wire.Client{}, explainHandshake(strings.TrimRight(cause, ": "))
	}
	service, err := conn.Dispense(wire.Name)
	if err != nil {
		return wire.Client{}, err
	}
	return service.(wire.Client), nil
}

func explainHandshake(cause string) error {
	if line, ok := strings.CutPrefix(cause, "Unrecognized remote plugin message: "); ok {
		return fmt.Errorf("it printed %.200q before the handshake; if it is a Vicinity plugin, print to standard error instead", line)
	}
	if strings.Contains(strings.ToLower(cause), "incompatible") {
		return fmt.Errorf("it speaks another protocol version than this host's, %d (%s); build it again for this release", wire.Version, cause)
	}
	if cause == "Unrecognized remote plugin message" {
		cause = "it exited"
	}
	return fmt.Errorf("it did not start as a Vicinity plugin, whose first line of output is the handshake (%s)", cause)
}
