// Package host starts plugins and calls their operators.
//
// A plugin is a program that runs with the user's rights. Nothing is
// sandboxed.
package host

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

const (
	startTimeout = 20 * time.Second // for the handshake, and again for the description
	grace        = time.Second      // for a plugin to do as it is asked when a run ends
)

// A Plugin is a running plugin process. It is an [operators.Provider], and
// can serve several runs, at once or in turn.
type Plugin struct {
	name   string
	specs  []operators.Spec
	rpc    wire.OperatorsClient
	stderr tail

	cmd    *exec.Cmd
	client *plugin.Client
	kill   context.CancelFunc
	dir    string // holds the socket
	closed sync.Once
}

// Start runs the program at path, which is not looked up in PATH, and asks it
// for its operators. The context limits only the start. The caller must call
// [Plugin.Close].
func Start(ctx context.Context, path string, args ...string) (*Plugin, error) {
	p := &Plugin{name: "plugin " + filepath.Base(path)}
	abs, err := executable(path)
	if err != nil {
		return nil, fmt.Errorf("plugin %s: %w", path, err)
	}
	if p.dir, err = socketDir(); err != nil {
		return nil, fmt.Errorf("plugin %s: %w", path, err)
	}

	alive, kill := context.WithCancel(context.WithoutCancel(ctx))
	cmd := exec.CommandContext(alive, abs, args...)
	cmd.Env = append(os.Environ(), plugin.EnvUnixSocketDir+"="+p.dir, wire.HostEnv+"="+strconv.Itoa(os.Getpid()))
	isolate(cmd)
	p.cmd, p.kill = cmd, kill
	p.client = plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake,
		VersionedPlugins: wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		Cmd:              cmd,
		GRPCDialOptions:  []grpc.DialOption{grpc.WithStaticStreamWindowSize(wire.Window), grpc.WithStaticConnWindowSize(wire.Window)},
		SkipHostEnv:      true, // or the host's environment overrides cmd.Env
		StartTimeout:     startTimeout,
		Logger:           hclog.NewNullLogger(),
		Stderr:           &p.stderr,
		SyncStderr:       &p.stderr,
	})

	// Go-plugin cannot cancel a start, but notices when the process dies.
	defer context.AfterFunc(ctx, kill)()
	if err := p.connect(ctx); err != nil {
		kill()
		p.Close()
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		return nil, fmt.Errorf("plugin %s: %w%s", path, err, p.stderr.quote())
	}
	return p, nil
}

// executable returns the absolute path of a program, or why it is not one.
func executable(path string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return "", errors.New("no such file; give the path of a built plugin")
	case err != nil:
		return "", err
	case info.IsDir():
		return "", errors.New("it is a folder; build the plugin and give the path of the program")
	}
	abs, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	if _, err := exec.LookPath(abs); err != nil {
		return "", errors.New("it is not executable; give the path of a built plugin")
	}
	return abs, nil
}

func (p *Plugin) connect(ctx context.Context) (err error) {
	defer func() {
		// Go-plugin panics on a handshake that offers a certificate.
		if v := recover(); v != nil {
			err = fmt.Errorf("its handshake cannot be used: %v", v)
		}
	}()
	conn, err := p.client.Client()
	if err != nil {
		// The rest of go-plugin's message is guesses at the cause.
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return fmt.Errorf("it did not start as a Vicinity plugin of protocol %d, whose first line of output is the handshake (%s)",
			wire.Version, strings.TrimRight(cause, ": "))
	}
	service, err := conn.Dispense(wire.Name)
	if err != nil {
		return err
	}
	p.rpc = service.(wire.OperatorsClient)

	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	description, err := p.rpc.Describe(ctx, &wire.DescribeRequest{})
	if err != nil {
		return fmt.Errorf("it did not describe its operators: %w", err)
	}
	p.specs = wire.Map(description.Operators, (*wire.Spec).Value)
	return nil
}

// Name implements [operators.Provider].
func (p *Plugin) Name() string { return p.name }

// Specs implements [operators.Provider].
func (p *Plugin) Specs() []operators.Spec { return p.specs }

// Close ends the process, by force if it does not exit within a second, and
// waits until it has gone. It may be called more than once.
func (p *Plugin) Close() {
	p.closed.Do(func() {
		// Go-plugin asks first, and waits for the answer for ever.
		force := time.AfterFunc(grace, p.kill)
		p.client.Kill()
		force.Stop()
		p.kill()
		if p.cmd.Process != nil {
			_ = p.cmd.Cancel() // ends any children that it left
		}
		_ = os.RemoveAll(p.dir) // an empty temporary folder does no harm
	})
}
