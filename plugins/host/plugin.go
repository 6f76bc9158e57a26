// Package host starts plugins and calls their operators.
//
// A plugin is a program that runs with the user's rights. Nothing is
// sandboxed.
package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

// Options say how to run a plugin.
type Options struct {
	Args []string
	// Timeout is the longest that one operator may take over one call, whatever the
	// size of the batch. Zero sets no limit.
	Timeout time.Duration
	// Log, if not nil, is given each line that the plugin prints, and a line for each
	// restart. It may be called from any goroutine.
	Log func(line string)
}

// A Plugin is a program that offers operators. It is an [operators.Provider], and can
// serve several runs, at once or in turn. If its process dies it is started again, and the
// calls that were under way are repeated.
type Plugin struct {
	name  string
	specs []operators.Spec
	opts  Options
	path  string      // empty for one that was attached to
	file  os.FileInfo // as it was at first

	// gate is held for reading during a batch, and for writing to replace the process
	// and to have it to oneself.
	gate    sync.RWMutex
	process *process
	closed  bool
	blamed  *output // of the last process that a call brought down
}

// Start runs the program at path, which is not looked up in PATH, and asks it
// for its operators. The context limits only the start. The caller must call
// [Plugin.Close].
func Start(ctx context.Context, path string, opts Options) (_ *Plugin, err error) {
	p := &Plugin{name: "plugin " + filepath.Base(path), opts: opts}
	if p.path, p.file, err = executable(path); err == nil {
		if p.process, err = launch(ctx, p.path, opts); err == nil {
			err = p.describe(ctx)
		}
	}
	if err != nil && ctx.Err() != nil {
		return nil, context.Cause(ctx)
	} else if err != nil {
		return nil, fmt.Errorf("plugin %s: %w", path, err)
	}
	return p, nil
}

// Attach connects to a plugin that was started with VICINITY_PLUGIN=debug, at the socket
// that it printed. Its calls have no time-out, and it is neither restarted nor ended.
func Attach(ctx context.Context, socket string) (*Plugin, error) {
	conn, err := grpc.NewClient("passthrough:///plugin", append([]grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
		grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) {
			return new(net.Dialer).DialContext(ctx, "unix", socket)
		}),
	}, flowControl...)...)
	if err != nil {
		return nil, err
	}
	p := &Plugin{name: "the attached plugin", process: &process{rpc: wire.NewClient(conn), output: &output{}, kill: func() {}}}
	p.process.end = sync.OnceValue(func() string {
		p.process.rpc.CloseLanes()
		_ = conn.Close() // nothing more is sent either way
		return "connection closed"
	})
	if err := p.describe(ctx); err != nil {
		return nil, fmt.Errorf("attaching to %s: %w; start the plugin with VICINITY_PLUGIN=debug, and give the socket that it prints", socket, err)
	}
	return p, nil
}

// executable returns the absolute path of a program, or why it is not one.
func executable(path string) (string, os.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return "", nil, errors.New("no such file; give the path of a built plugin")
	case err != nil:
		return "", nil, err
	case info.IsDir():
		return "", nil, errors.New("it is a folder; build the plugin and give the path of the program")
	}
	abs, err := filepath.Abs(path)
	if err != nil {
		return "", nil, err
	}
	if _, err := exec.LookPath(abs); err != nil {
		return "", nil, errors.New("it is not executable; give the path of a built plugin, or chmod +x a script")
	}
	return abs, info, nil
}

// describe closes the plugin if it fails.
func (p *Plugin) describe(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	description, err := p.process.rpc.Describe(ctx, &wire.DescribeRequest{})
	if err != nil {
		err = fmt.Errorf("it did not describe its operators: %s", status.Convert(err).Message())
	} else {
		p.specs = wire.Map(description.Operators, (*wire.Spec).Value)
		err = checkSpecs(p.specs)
	}
	if err != nil {
		return fmt.Errorf("%w%s", err, p.LastWords())
	}
	return nil
}

// Restart replaces the process by a new one, in which all sessions go on. It does nothing
// to a plugin that was attached to.
func (p *Plugin) Restart(ctx context.Context) error {
	p.gate.Lock()
	defer p.gate.Unlock()
	if p.path == "" {
		return nil
	}
	return p.restart(ctx)
}

// restart replaces the process. The caller holds the gate for writing.
func (p *Plugin) restart(ctx context.Context) (err error) {
	how := p.process.end()
	switch now, _ := os.Stat(p.path); {
	case p.closed:
		return errors.New("the plugin has been closed")
	case p.path == "":
		return errors.New("its connection was lost")
	case now == nil || !os.SameFile(now, p.file) || now.Size() != p.file.Size() || !now.ModTime().Equal(p.file.ModTime()):
		return fmt.Errorf("its process ended (%s), and its file has changed since, so a restart could change the result", how)
	}
	if p.opts.Log != nil && p.process.lost.Load() {
		p.opts.Log(fmt.Sprintf("(its process ended with %s; starting it again)", how))
	}
	const tries = 3 // whatever killed it may strike again
	for range tries {
		var next *process
		if next, err = launch(ctx, p.path, p.opts); err == nil {
			p.process = next
			return nil
		}
	}
	return fmt.Errorf("its process ended (%s), and a restart failed: %w", how, err)
}

// abandon ends a process whose state is not known, if it can be replaced. The caller holds the gate for writing.
func (p *Plugin) abandon() {
	if p.path != "" {
		p.process.lost.Store(true)
		p.process.kill()
	}
}

// Name implements [operators.Provider].
func (p *Plugin) Name() string { return p.name }

// Specs implements [operators.Provider].
func (p *Plugin) Specs() []operators.Spec { return p.specs }

// Close ends the process, by force if it does not exit within a second, and waits until it
// has gone. Calls that are under way must have been cancelled. It may be called more than
// once.
func (p *Plugin) Close() {
	p.gate.Lock()
	defer p.gate.Unlock()
	p.closed = true
	p.process.end()
}

// LastWords closes the plugin, and returns the end of its error output in a form to append
// to an error, or "" if there was none.
func (p *Plugin) LastWords() string {
	p.Close()
	return cmp.Or(p.blamed, p.process.output).quote()
}
