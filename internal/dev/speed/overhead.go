//go:build linux

package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/disk"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

func (b *bench) loop(ctx context.Context) error {
	for _, c := range []struct {
		fitness     time.Duration
		generations int
	}{{time.Microsecond, 200}, {20 * time.Microsecond, 40}} {
		terms := termsFor(c.fitness)
		err := b.compare(fmt.Sprintf("in-process ÷ plain loop, fitness of %v", c.fitness), timed(ctx, lattice(32, c.generations, terms, workload())),
			func() (time.Duration, string, error) {
				began := time.Now()
				last := plainLoop(32, c.generations, sphere(terms, 0))
				return time.Since(began), last.Digest(), nil
			})
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) startPlugin(ctx context.Context) (*host.Plugin, error) {
	return host.Start(ctx, b.self, host.Options{Timeout: 20 * time.Second})
}

func (b *bench) plugin(ctx context.Context) error {
	p, err := b.startPlugin(ctx)
	if err != nil {
		return err
	}
	defer p.Close()
	terms := termsFor(20 * time.Microsecond)
	return b.compare("plugin ÷ in-process, fitness of 20µs", timed(ctx, lattice(32, 40, terms, p)), timed(ctx, lattice(32, 40, terms, workload())))
}

// command builds it once.
func (b *bench) command(ctx context.Context) (string, error) {
	path := filepath.Join(b.temp, "vicinity")
	if disk.Exists(path) {
		return path, nil
	}
	_, err := output(exec.CommandContext(ctx, "go", "build", "-o", path, "github.com/vicinity-evo/vicinity/cmd/vicinity"))
	return path, err
}

func output(cmd *exec.Cmd) ([]byte, error) {
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w\n%s", cmd.Path, err, exit.Stderr)
	}
	return out, err
}

// whole times the whole command, and gives its digest.
func (b *bench) whole(ctx context.Context, args ...string) contender {
	return func() (time.Duration, string, error) {
		command, err := b.command(ctx)
		if err != nil {
			return 0, "", err
		}
		began := time.Now()
		out, err := output(exec.CommandContext(ctx, command, append(args, "--seed=1", "--json")...))
		took := time.Since(began)
		var r result.Result
		err = cmp.Or(err, json.Unmarshal(out, &r))
		return took, r.Digest, err
	}
}

func (b *bench) chicagoFile() string {
	return filepath.Join(b.dir, "data", "tntp", "ChicagoSketch_net.tntp")
}

func (b *bench) chicago(ctx context.Context) error {
	route := []string{"route", b.chicagoFile(), "--from=400", "--to=900", "--minimize=length", "--topology=torus:32x32"}
	return b.compare("plugin ÷ in-process, tuned route on Chicago", b.whole(ctx, route...), b.whole(ctx, append(route, "--in-process")...))
}

// exact times the default search in-process, and the exact solver, neither with the reading of the file.
func (b *bench) exact(ctx context.Context) error {
	chicago := config.Network{File: config.File{Path: b.chicagoFile()}}
	for _, c := range []struct {
		name string
		cfg  config.Config
	}{
		{"search ÷ Dijkstra, a route on Chicago", config.Config{Problem: "route", Network: chicago, Route: config.Route{From: "400", To: "900", Minimize: []string{"length"}}}},
		{"search ÷ label setting, by three objectives", config.Config{Problem: "route", Network: chicago, Route: config.Route{From: "400", To: "900", Minimize: []string{"length", "time", "hops"}}}},
		{"search ÷ successive shortest paths, a flow", config.Config{Problem: "flow", Network: chicago, Flow: config.Flow{From: []string{"400"}, To: []string{"900"}, Cost: "time"}}},
		{"search ÷ enumeration, a design of 16 candidates", config.Config{Problem: "design"}},
	} {
		j := &job.Job{Config: c.cfg}
		if err := j.Prepare(ctx, job.Placement{}); err != nil {
			return err
		}
		began := time.Now()
		if _, err := j.Run(ctx, job.Observer{}); err != nil {
			return err
		}
		searched := time.Now()
		j.ReferencePoint([][]float64{{0, 0, 0}})
		b.row(c.name, 1000*searched.Sub(began).Seconds(), 1000*time.Since(searched).Seconds(), "ms")
	}
	return nil
}
