package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/system/credentials"
	"github.com/vicinity-evo/vicinity/internal/system/version"
	"github.com/vicinity-evo/vicinity/runtime"
)

const credentialsUsage = "the `FILE` from \"vicinity credentials\", which every machine needs unless all are on loopback"

func (p Program) hostCommand() *cobra.Command {
	f := p.runFlags()
	var offers []string
	cmd := &cobra.Command{
		Use:   "host",
		Short: "Lend this machine to runs that name it with --hosts",
		Long: `Host runs a part of the cells of one run after another, until it is stopped. It uses only
its own plugins: those of --plugin, and those that "vicinity plugin list" finds. It runs a
command only if --offer names a configuration with that command and the same variables.`,
		Example: `  vicinity host --listen 127.0.0.1:7001
  vicinity host --listen 10.0.0.7:7946 --credentials group.pem --plugin ./wander`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			if err := f.completePlacement(); err != nil {
				return err
			}
			h := job.Host{Place: f.place, Plugins: pluginFiles(f.plugins)}
			for _, plugin := range h.Plugins {
				if _, err := os.Stat(plugin.Path); err != nil {
					return fmt.Errorf("--plugin: %w; give the path of a plugin", err)
				}
			}
			for _, path := range offers {
				program, err := offeredProgram(ctx, path, f.place.CallTimeout)
				if err != nil {
					return fmt.Errorf("--offer: %w", err)
				}
				h.Programs = append(h.Programs, program)
			}
			node, err := f.openNode(f.listen)
			if err != nil {
				return err
			}
			defer node.Close()
			node.Serve(ctx, loggingHost{h, log.New(os.Stderr, "", log.LstdFlags)}, func() { fmt.Println("listening on", node.Address()) })
			return nil
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringVar(&f.listen, "listen", "127.0.0.1:7946", "the `ADDR` to listen on; port 0 takes a free one")
	fs.StringVar(&f.credentials, "credentials", "", credentialsUsage)
	fs.StringArrayVar(&f.plugins, "plugin", nil, "let runs use the plugin at `PATH`; repeatable")
	fs.StringArrayVar(&offers, "offer", nil, "let runs use the command of the configuration at `PATH`; repeatable")
	f.registerPlacement(fs)
	return cmd
}

// offeredProgram returns the command of a configuration. The time-out applies unless that has its own.
func offeredProgram(ctx context.Context, path string, timeout time.Duration) (command.Program, error) {
	cfg, _, err := stock.Loader().Load(path)
	if err != nil {
		return command.Program{}, err
	}
	if len(cfg.Args) == 0 {
		return command.Program{}, fmt.Errorf("%s has no command; give a configuration that has one", path)
	}
	task, err := command.NewTask(ctx, cfg)
	if err != nil {
		return command.Program{}, fmt.Errorf("%s: %w", path, err)
	}
	program := command.Program{Task: task, Timeout: *cmp.Or(cfg.CallTimeout, &timeout)}
	return program, program.Check()
}

type loggingHost struct {
	job.Host
	*log.Logger
}

func credentialsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "credentials FILE",
		Short: "Make the secret that lets machines work together",
		Long: `Credentials writes a certificate and its key for mutual TLS. Copy the file to each machine,
and give it to every host and run with --credentials. Whoever has it can use those hosts.`,
		Example: `  vicinity credentials group.pem`,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("credentials takes the path of one new file, not %d, such as group.pem", len(args))
			}
			if err := credentials.Create(args[0]); err != nil {
				return fmt.Errorf("%w; choose a new file in a folder that you can write to", err)
			}
			_, err := fmt.Printf("wrote %s; keep it secret, and give it to each machine with --credentials\n", args[0])
			return failed(err)
		},
	}
}

const exposedRemedy = `make them with "vicinity credentials FILE", and give that file to each machine with --credentials`

func (f *runFlags) openNode(address string) (node *runtime.Node, err error) {
	var secret *tls.Config
	if f.credentials != "" {
		if secret, err = credentials.Load(f.credentials); err != nil {
			return nil, fmt.Errorf("--credentials: %w; give a file that \"vicinity credentials\" has written", err)
		}
	}
	if node, err = runtime.Listen(address, secret, version.String()); errors.Is(err, runtime.ErrExposed) {
		return nil, fmt.Errorf("--listen: %w; %s", err, exposedRemedy)
	} else if err != nil {
		return nil, fmt.Errorf("--listen: %w; give a free address of this machine", err)
	}
	return node, nil
}

// connect checks the hosts of a run, if it has any, and adds them to its placement.
func (f *runFlags) connect(ctx context.Context) (disconnect func(), err error) {
	if len(f.hosts) == 0 {
		return func() {}, nil
	}
	seen := []string{f.listen}
	for i := range f.hosts {
		f.hosts[i] = strings.TrimSpace(f.hosts[i])
		if err := runtime.CheckAddress(f.hosts[i], f.credentials != ""); errors.Is(err, runtime.ErrExposed) {
			return nil, fmt.Errorf("--hosts: %w; %s", err, exposedRemedy)
		} else if err != nil {
			return nil, fmt.Errorf("--hosts: %w", err)
		}
		address := f.hosts[i]
		if resolved, err := net.ResolveTCPAddr("tcp", address); err == nil {
			address = resolved.String()
		}
		if slices.Contains(seen, address) {
			return nil, fmt.Errorf("--hosts: %s is named twice, or is this run's own --listen; name each host once", address)
		}
		seen = append(seen, address)
	}
	if f.listen == "" {
		// This sends nothing, but has the system choose the interface.
		probe, err := new(net.Dialer).DialContext(ctx, "udp", f.hosts[0])
		if err != nil {
			return nil, failed(fmt.Errorf("--hosts: %w; check the address", err))
		}
		own, _, _ := net.SplitHostPort(probe.LocalAddr().String())
		f.listen = net.JoinHostPort(own, "0")
		_ = probe.Close()
	}
	node, err := f.openNode(f.listen)
	if err != nil {
		return nil, err
	}
	for _, address := range f.hosts {
		if err := node.Check(ctx, address); err != nil && ctx.Err() == nil {
			node.Close()
			return nil, failed(fmt.Errorf("--hosts: %s cannot be used: %w; check that \"vicinity host\" listens there, with the same --credentials", address, err))
		}
	}
	f.place.Hosts = &runtime.Hosts{Node: node, Addresses: f.hosts, Notify: func(text string) { printNotes([]string{text}) }}
	return node.Close, nil
}
